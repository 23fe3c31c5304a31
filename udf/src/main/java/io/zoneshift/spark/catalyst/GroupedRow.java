package io.zoneshift.spark.catalyst;

import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Holds a row in Spark's internal form, with the group by which it is shuffled. It is filled again
 * for the next row. For one thread.
 */
public final class GroupedRow {
  /** From -1 up to 35 bits. */
  public long group;

  final InternalRow values;

  public GroupedRow(StructType schema) {
    values = new SpecificInternalRow(schema);
  }

  public void set(int column, @Nullable Object value) {
    values.update(column, value);
  }

  public void setDouble(int column, double value) {
    values.setDouble(column, value);
  }

  public void setLong(int column, long value) {
    values.setLong(column, value);
  }
}
