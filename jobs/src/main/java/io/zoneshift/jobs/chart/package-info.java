/** Draws a tile's residual chart. */
@NullMarked
package io.zoneshift.jobs.chart;

import org.jspecify.annotations.NullMarked;
