/** Finds the route from one datum to another, by the {@code via} option and EPSG's operations. */
@NullMarked
package io.zoneshift.via;

import org.jspecify.annotations.NullMarked;
