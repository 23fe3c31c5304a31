/** Cuts a system into tiles, and converts each by a similarity plus a residual series. */
@NullMarked
package io.zoneshift.tile;

import org.jspecify.annotations.NullMarked;
