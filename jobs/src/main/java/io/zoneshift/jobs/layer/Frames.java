package io.zoneshift.jobs.layer;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Runner;
import io.zoneshift.spark.catalyst.PartitionedRows;
import io.zoneshift.spark.catalyst.RowBuffer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Moves a layer's rows into Spark and out again. There the columns are named by {@linkplain #column
 * position}, which spares every query from dots, backticks and duplicates in names. {@link #ORIGIN}
 * and {@link #MALFORMED} follow, which are a {@link Batch}'s.
 */
public final class Frames {
  public static final String ORIGIN = "origin";
  public static final String MALFORMED = "malformed";

  /** The metadata key under which a column of a user's frame has its CRS. */
  public static final String CRS_MARK = "zoneshift.crs";

  private static final long SEED = 1;
  private static final int FEWEST_SPOTS_OF_SCAN = 10;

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

  /** The schema of a frame with these columns of the user's. */
  public static StructType shapeOf(StructType columns) {
    StructType schema = new StructType();
    for (StructField field : columns.fields()) {
      schema = schema.add("c" + schema.size(), field.dataType().asNullable());
    }
    return schema.add(ORIGIN, DataTypes.LongType).add(MALFORMED, DataTypes.StringType);
  }

  static Dataset<Row> ofSplits(Cluster cluster, Layer layer) {
    StructType shape = shapeOf(layer.schema());
    return RowBuffer.frame(
        cluster.session(),
        layer.flatMap(
            cluster,
            (storage, split, reader) ->
                new RowIterator(reader, shape, batch -> new long[batch.size()])),
        shape);
  }

  /** Reads rows of that shape, which have these columns of the user's. */
  public static BatchReader reader(RowBuffer rows, StructType schema) {
    int width = schema.size();
    List<Cells> columns = IntStream.range(0, width).mapToObj(i -> cells(rows, i)).toList();
    return () -> {
      int size = rows.fill();
      List<Cells> own = new ArrayList<>(columns);
      for (int i = 0; i < width; i++) {
        if (schema.fields()[i].dataType().equals(DataTypes.DoubleType)) {
          Doubles plain = new Doubles(new double[size], new byte[size]);
          rows.copyDoubles(i, size, plain.values, plain.absent);
          own.set(i, plain);
        } else if (schema.fields()[i].dataType().equals(DataTypes.LongType)) {
          Longs plain = new Longs(new long[size], new byte[size]);
          rows.copyLongs(i, size, plain.values, plain.absent);
          own.set(i, plain);
        }
      }
      Cells malformed = rows.isNull(width + 1, size) ? Cells.NULLS : cells(rows, width + 1);
      return size == 0 ? null : new Batch(size, own, cells(rows, width), malformed);
    };
  }

  /** Runs a task on each partition of rows of that shape. Empty if there is none. */
  public static <R extends Serializable> Optional<R> scan(
      Cluster cluster,
      PartitionedRows rows,
      StructType schema,
      BatchTask<R> task,
      Runner.Merge<R> merge) {
    return cluster
        .spark()
        .run(rows, (storage, split, own) -> task.run(storage, split, reader(own, schema)), merge);
  }

  private static Cells cells(RowBuffer rows, int column) {
    return row -> rows.get(row, column);
  }

  /**
   * Scans the columns, as a frame has no other way to its rows; but a few spots are its first rows.
   */
  public static Sample sample(
      Dataset<Row> frame, OptionalLong rowCount, List<Integer> columns, int wanted, int spots) {
    boolean head = spots < FEWEST_SPOTS_OF_SCAN;
    long total = rowCount.orElseGet(() -> head ? wanted : frame.count());
    Dataset<Row> own = frame.select(columns.stream().map(Frames::column).toArray(Column[]::new));
    RowBuffer buffer =
        RowBuffer.onDriver(
            head
                ? own.limit(wanted)
                : own.sample(Math.min(1, wanted / Math.max(1.0, (double) total)), SEED));
    List<Cells> cells = IntStream.range(0, columns.size()).mapToObj(i -> cells(buffer, i)).toList();
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int size; (size = buffer.fill()) > 0; ) {
      RowSample.addHeads(cells, size, rows);
    }
    return new Sample(Batch.ofRows(rows, columns.size()), total);
  }
}
