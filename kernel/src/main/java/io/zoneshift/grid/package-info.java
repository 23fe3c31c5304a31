/** Reads grids and triangulations from their files, and looks up the values at a point. */
@NullMarked
package io.zoneshift.grid;

import org.jspecify.annotations.NullMarked;
