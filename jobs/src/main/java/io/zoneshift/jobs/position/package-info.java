/** Finds the columns that hold positions, and turns them into batches of coordinates. */
@NullMarked
package io.zoneshift.jobs.position;

import org.jspecify.annotations.NullMarked;
