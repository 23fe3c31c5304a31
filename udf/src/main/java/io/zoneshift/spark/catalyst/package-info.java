/**
 * Joins the SQL functions to Catalyst, which no other package touches. It is compiled once, against
 * Spark 3.5 and Scala 2.12, and must link against Spark 4 and Scala 2.13 too: {@code Portable}
 * holds the differences.
 */
@NullMarked
package io.zoneshift.spark.catalyst;

import org.jspecify.annotations.NullMarked;
