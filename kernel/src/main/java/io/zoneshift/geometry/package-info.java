/** Converts the vertices of WKB and WKT where they stand, without building geometries. */
@NullMarked
package io.zoneshift.geometry;

import org.jspecify.annotations.NullMarked;
