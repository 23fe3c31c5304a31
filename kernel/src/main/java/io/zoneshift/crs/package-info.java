/** Defines the kinds of coordinate reference system with their steps, and reads EPSG's table. */
@NullMarked
package io.zoneshift.crs;

import org.jspecify.annotations.NullMarked;
