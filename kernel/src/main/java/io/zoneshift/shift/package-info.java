/** Defines the kinds of datum shift with their steps, and reads their grids. */
@NullMarked
package io.zoneshift.shift;

import org.jspecify.annotations.NullMarked;
