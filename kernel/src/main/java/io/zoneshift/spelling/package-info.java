/** Reads every spelling of a CRS, and writes PROJJSON and WKT. */
@NullMarked
package io.zoneshift.spelling;

import org.jspecify.annotations.NullMarked;
