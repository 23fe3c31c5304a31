package io.zoneshift.spark.catalyst;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Reads a DataFrame's rows a batch at a time, with values in Spark's internal form: a string is a
 * {@code UTF8String}, a date its number of days, and so on. For one thread.
 */
public final class RowBuffer {
  private static final int MOST_ROWS = 2048;
  private static final int MOST_BYTES = 1 << 20;

  private final Iterator<InternalRow> source;
  private final List<scala.Function2<SpecializedGetters, Object, Object>> getters;
  private final UnsafeRow[] rows = new UnsafeRow[MOST_ROWS];
  private int lastBytes;

  /** Takes Spark's flat rows, as every plan with a projection gives them. */
  RowBuffer(Iterator<InternalRow> source, StructType schema) {
    this.source = source;
    getters =
        Stream.of(schema.fields())
            .map(field -> InternalRow.getAccessor(field.dataType(), true))
            .toList();
  }

  /** All rows of a frame on the driver, which holds one partition at a time. */
  public static RowBuffer onDriver(Dataset<Row> frame) {
    return new RowBuffer(
        Portable.toJava(frame.queryExecution().executedPlan().executeToIterator()), frame.schema());
  }

  /** The frame of rows whose values are in the internal form. */
  public static Dataset<Row> frame(
      SparkSession spark, JavaRDD<GroupedRow> rows, StructType schema) {
    return Portable.frame(spark, rows.map(row -> row.values).rdd(), schema);
  }

  /** Takes the next batch, and gives its number of rows; 0 at the end. */
  public int fill() {
    // A new array, so that the last batch's values stay as they are.
    byte[] copies = new byte[lastBytes];
    int size = 0;
    int bytes = 0;
    for (int at = 0; size < MOST_ROWS && bytes < MOST_BYTES && source.hasNext(); size++) {
      UnsafeRow row = (UnsafeRow) source.next();
      int length = row.getSizeInBytes();
      if (length > copies.length - at) {
        copies = new byte[Math.max(length, bytes / 2)];
        at = 0;
      }
      row.writeToMemory(copies, Platform.BYTE_ARRAY_OFFSET + (long) at);
      rows[size] = rows[size] == null ? new UnsafeRow(getters.size()) : rows[size];
      rows[size].pointTo(copies, Platform.BYTE_ARRAY_OFFSET + (long) at, length);
      at += length;
      bytes += length;
    }
    lastBytes = Math.min(bytes, MOST_BYTES);
    return size;
  }

  public @Nullable Object get(int row, int column) {
    return getters.get(column).apply(rows[row], column);
  }

  /** Copies a column of doubles, and sets absent to 1 for each NULL. */
  public void copyDoubles(int column, int size, double[] values, byte[] absent) {
    for (int row = 0; row < size; row++) {
      absent[row] = (byte) (rows[row].isNullAt(column) ? 1 : 0);
      values[row] = absent[row] == 0 ? rows[row].getDouble(column) : Double.NaN;
    }
  }

  /** The same for a column of longs. */
  public void copyLongs(int column, int size, long[] values, byte[] absent) {
    for (int row = 0; row < size; row++) {
      absent[row] = (byte) (rows[row].isNullAt(column) ? 1 : 0);
      values[row] = absent[row] == 0 ? rows[row].getLong(column) : 0;
    }
  }

  /** Whether a column is NULL in all of so many rows. */
  public boolean isNull(int column, int size) {
    for (int row = 0; row < size; row++) {
      if (!rows[row].isNullAt(column)) {
        return false;
      }
    }
    return true;
  }
}
