package io.zoneshift.jobs.layer;

import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One column of a batch. Its values are in Spark's internal form, which is the one type system: a
 * string is a {@link UTF8String}, and a date its number of days.
 */
@FunctionalInterface
public interface Cells {
  Cells NULLS = row -> null;

  @Nullable Object get(int row);

  /** The cells of some rows. */
  default Cells select(int[] rows) {
    return row -> get(rows[row]);
  }

  static Cells ofText(@Nullable String text) {
    UTF8String value = UTF8String.fromString(text);
    return row -> value;
  }
}
