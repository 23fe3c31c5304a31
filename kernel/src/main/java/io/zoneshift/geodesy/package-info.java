/** Computes with ellipsoids, projections and areas, and knows no CRS. */
@NullMarked
package io.zoneshift.geodesy;

import org.jspecify.annotations.NullMarked;
