package io.zoneshift.spark.catalyst;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A frame's rows, a batch at a time, with values in Spark's internal form: a string is a {@code
 * UTF8String}, a date its number of days, and so on. For one thread.
 */
public final class RowBuffer {
  private static final int MOST_ROWS = 1024;
  private static final long MOST_BYTES = 1 << 20;

  private final Iterator<InternalRow> source;
  private final List<scala.Function2<SpecializedGetters, Object, Object>> getters;
  private final InternalRow[] rows = new InternalRow[MOST_ROWS];

  /** Turns one partition, which has that number, into a result. */
  @FunctionalInterface
  public interface Fold<T> extends Serializable {
    T apply(int partition, RowBuffer rows) throws IOException;
  }

  private RowBuffer(Iterator<InternalRow> source, StructType schema) {
    this.source = source;
    getters =
        Stream.of(schema.fields())
            .map(field -> InternalRow.getAccessor(field.dataType(), true))
            .toList();
  }

  /** One result for each partition of a frame. */
  public static <T> JavaRDD<T> fold(Dataset<Row> frame, Fold<T> fold) {
    StructType schema = frame.schema();
    return frame
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitionsWithIndex(
            (partition, rows) ->
                List.of(fold.apply(partition, new RowBuffer(rows, schema))).iterator(),
            true);
  }

  /** All rows of a frame on the driver, which holds one partition at a time. */
  public static RowBuffer onDriver(Dataset<Row> frame) {
    return new RowBuffer(
        Portable.toJava(frame.queryExecution().executedPlan().executeToIterator()), frame.schema());
  }

  /** The frame of rows whose values are in the internal form. */
  public static Dataset<Row> frame(
      SparkSession spark, JavaRDD<@Nullable Object[]> rows, StructType schema) {
    return Portable.frame(spark, rows.<InternalRow>map(GenericInternalRow::new).rdd(), schema);
  }

  /** Takes the next batch, and gives its number of rows; 0 at the end. */
  public int fill() {
    int size = 0;
    for (long bytes = 0; size < MOST_ROWS && bytes < MOST_BYTES && source.hasNext(); size++) {
      rows[size] = source.next().copy();
      bytes += rows[size] instanceof UnsafeRow flat ? flat.getSizeInBytes() : 0;
    }
    return size;
  }

  public @Nullable Object get(int row, int column) {
    return getters.get(column).apply(rows[row], column);
  }
}
