/** Pairs the rows of two outputs by key, and measures what changed. */
@NullMarked
package io.zoneshift.jobs.compare;

import org.jspecify.annotations.NullMarked;
