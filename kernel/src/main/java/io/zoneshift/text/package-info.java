/** Reads numbers, angles and names strictly, and writes numbers without exponents. */
@NullMarked
package io.zoneshift.text;

import org.jspecify.annotations.NullMarked;
