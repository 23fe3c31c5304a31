/** Declares the SQL functions, and says what each does for a row. */
@NullMarked
package io.zoneshift.spark.function;

import org.jspecify.annotations.NullMarked;
