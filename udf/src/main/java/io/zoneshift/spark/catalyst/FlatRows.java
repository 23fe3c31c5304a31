package io.zoneshift.spark.catalyst;

import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.XXH64;
import org.apache.spark.unsafe.types.UTF8String;

/** A cursor over a task's rows of numbers, in Spark's own form: no row becomes an object. */
public final class FlatRows {
  private static final long HASH_SEED = 42;

  private final Iterator<InternalRow> rows;
  private InternalRow row = InternalRow.empty();

  private FlatRows(Iterator<InternalRow> rows) {
    this.rows = rows;
  }

  /** One result for each partition of a frame. */
  public static <T> JavaRDD<T> fold(
      Dataset<Row> frame, org.apache.spark.api.java.function.Function<FlatRows, T> folder) {
    return frame
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(rows -> List.of(folder.call(new FlatRows(rows))).iterator());
  }

  /** What {@code xxhash64} gives where every argument is NULL. */
  public static long emptyHash() {
    return HASH_SEED;
  }

  /** What {@code xxhash64} gives for one more argument, a double. */
  public static long hash(long before, double value) {
    return XXH64.hashLong(Double.doubleToLongBits(value + 0.0), before);
  }

  /** The same for a long. */
  public static long hash(long before, long value) {
    return XXH64.hashLong(value, before);
  }

  /** The same for a string. */
  public static long hash(long before, String value) {
    return XXH64.hashUTF8String(UTF8String.fromString(value), before);
  }

  public boolean next() {
    boolean found = rows.hasNext();
    if (found) {
      row = rows.next();
    }
    return found;
  }

  /** 0 for NULL. */
  public long whole(int column) {
    return row.isNullAt(column) ? 0 : row.getLong(column);
  }

  /** NaN for NULL. */
  public double number(int column) {
    return row.isNullAt(column) ? Double.NaN : row.getDouble(column);
  }
}
