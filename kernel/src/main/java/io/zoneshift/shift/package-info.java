/** Defines the kinds of datum shift with their steps. */
@NullMarked
package io.zoneshift.shift;

import org.jspecify.annotations.NullMarked;
