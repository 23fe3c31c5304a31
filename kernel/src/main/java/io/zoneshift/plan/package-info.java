/** Turns a source, a target and options into a transform, and explains it. */
@NullMarked
package io.zoneshift.plan;

import org.jspecify.annotations.NullMarked;
