/** Reads every spelling of a CRS, and writes PROJJSON. */
@NullMarked
package io.zoneshift.spelling;

import org.jspecify.annotations.NullMarked;
