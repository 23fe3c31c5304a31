/** Compares two outputs, point by point. */
@NullMarked
package io.zoneshift.jobs.diff;

import org.jspecify.annotations.NullMarked;
