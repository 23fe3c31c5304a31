package io.zoneshift.jobs.layer;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.spark.catalyst.RowBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * A layer's rows in Spark. Its columns are named by {@linkplain #column position}, which spares
 * every query from dots, backticks and duplicates in names. {@link #ORIGIN} and {@link #MALFORMED}
 * follow, which are a {@link Batch}'s.
 */
public final class Frames {
  public static final String ORIGIN = "origin";
  public static final String MALFORMED = "malformed";

  private static final long SEED = 1;

  private Frames() {}

  public static Column column(int index) {
    return col("c" + index);
  }

  /** A column by a name that may hold any character. */
  public static Column named(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /** The index of a row's file. */
  public static Column file() {
    return functions.shiftright(col(ORIGIN), Origin.PLACE_BITS);
  }

  public static StructType schemaOf(List<String> names, DataType type) {
    return new StructType(
        names.stream()
            .map(name -> DataTypes.createStructField(name, type, true))
            .toArray(StructField[]::new));
  }

  /** Gives a frame that shape, with each row's file by its index. */
  public static Dataset<Row> of(
      Dataset<Row> rows, List<Column> columns, Column file, Column place) {
    List<Column> all = new ArrayList<>();
    columns.forEach(column -> all.add(column.as("c" + all.size())));
    all.add(
        functions
            .shiftleft(file.cast(DataTypes.LongType), Origin.PLACE_BITS)
            .plus(place)
            .as(ORIGIN));
    all.add(lit(null).cast(DataTypes.StringType).as(MALFORMED));
    return rows.select(all.toArray(Column[]::new));
  }

  static Dataset<Row> ofSplits(Cluster cluster, List<Split> splits, StructType columns) {
    StructType schema = new StructType();
    for (StructField field : columns.fields()) {
      schema = schema.add("c" + schema.size(), field.dataType());
    }
    return RowBuffer.frame(
        cluster.session(),
        cluster.spark().flatMap(splits, (storage, split) -> rowsOf(split.open(storage))),
        schema.add(ORIGIN, DataTypes.LongType).add(MALFORMED, DataTypes.StringType));
  }

  /** Spark copies each row before it asks for the next, and so before the next batch is read. */
  private static Iterator<@Nullable Object[]> rowsOf(BatchReader reader) {
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeQuietly(reader));
    return new Iterator<>() {
      private @Nullable Batch batch = new Batch(0, List.of());
      private int row;

      @Override
      public boolean hasNext() {
        if (batch != null && row == batch.size()) {
          batch = Uncheck.get(reader::next);
          row = 0;
          IOUtils.closeQuietly(batch == null ? reader : null);
        }
        return batch != null;
      }

      @Override
      public @Nullable Object[] next() {
        List<Cells> columns = requireNonNull(hasNext() ? batch : null).columns();
        @Nullable Object[] values = new Object[columns.size() + 2];
        for (int i = 0; i < columns.size(); i++) {
          values[i] = columns.get(i).get(row);
        }
        values[columns.size()] = requireNonNull(batch).origins().get(row);
        values[columns.size() + 1] = batch.malformed().get(row++);
        return values;
      }
    };
  }

  /** Reads rows of that shape, which have so many of the user's columns. */
  public static BatchReader reader(RowBuffer rows, int width) {
    List<Cells> all =
        IntStream.range(0, width + 2).<Cells>mapToObj(i -> row -> rows.get(row, i)).toList();
    return () -> {
      int size = rows.fill();
      return size == 0
          ? null
          : new Batch(size, all.subList(0, width), all.get(width), all.get(width + 1));
    };
  }

  /** Scans the columns, as a frame has no other way to its rows. */
  public static Sample sample(
      Dataset<Row> frame, OptionalLong rowCount, List<Integer> columns, int wanted) {
    long total = rowCount.orElseGet(frame::count);
    RowBuffer buffer =
        RowBuffer.onDriver(
            frame
                .select(columns.stream().map(Frames::column).toArray(Column[]::new))
                .sample(Math.min(1, wanted / Math.max(1.0, (double) total)), SEED));
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int size; (size = buffer.fill()) > 0; ) {
      for (int row = 0; row < size; row++) {
        int own = row;
        rows.add(RowSample.heads(columns.size(), column -> buffer.get(own, column)));
      }
    }
    return new Sample(Batch.ofRows(rows, columns.size()), total);
  }
}
