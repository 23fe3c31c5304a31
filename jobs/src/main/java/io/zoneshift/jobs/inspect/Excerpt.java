package io.zoneshift.jobs.inspect;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.Notation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/**
 * Holds a random sample of an input's rows on the driver, drawn from all through every file.
 *
 * @param total how many rows the input has, of which so many are malformed
 * @param sampled the rows that the cells are from
 * @param cells of each column: text, cut short, with the empty string for NULL
 */
record Excerpt(
    Layer input, long total, long malformed, Dataset<Row> sampled, List<List<String>> cells) {
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_CELLS = 2_000_000;
  private static final int LONGEST_CELL = 60;
  // So many are expected of the smallest file, of which none is then as good as never drawn.
  private static final double LEAST_ROWS_OF_FILE = 20;
  private static final long SEED = 1;

  static Excerpt of(Layer input, Dataset<Row> all) {
    int width = input.names().size();
    Column[] columns =
        IntStream.range(0, width)
            .mapToObj(
                i ->
                    functions.coalesce(
                        functions.substring(
                            Frames.column(i).cast(DataTypes.StringType), 1, LONGEST_CELL),
                        lit("")))
            .toArray(Column[]::new);
    Column file = Frames.file();
    List<Row> files =
        all.groupBy(file).agg(count(lit(1)), count(col(Frames.MALFORMED))).collectAsList();
    long total = files.stream().mapToLong(counts -> counts.getLong(1)).sum();
    double share = (double) Math.min(MOST_ROWS, MOST_CELLS / width) / total;
    Map<Long, Double> shares = new HashMap<>();
    files.forEach(
        counts ->
            shares.put(
                counts.getLong(0),
                Math.min(1, Math.max(share, LEAST_ROWS_OF_FILE / counts.getLong(1)))));
    Dataset<Row> sampled =
        all.where(col(Frames.MALFORMED).isNull()).stat().sampleBy(file, shares, SEED);
    List<Row> rows = new ArrayList<>(sampled.select(columns).collectAsList());
    // Slow tests take the first cells alone.
    Collections.shuffle(rows, new Random(SEED));
    return new Excerpt(
        input,
        total,
        files.stream().mapToLong(counts -> counts.getLong(2)).sum(),
        sampled,
        IntStream.range(0, width)
            .mapToObj(i -> rows.stream().map(row -> row.getString(i)).toList())
            .toList());
  }

  int rows() {
    return cells.get(0).size();
  }

  /** Lengths, or else angles; NaN for any other cell. */
  double[] numbers(int column, TextOptions options) {
    List<String> own = cells.get(column);
    List<String> first = own.subList(0, Math.min(own.size(), 1000));
    boolean angular =
        first.stream().anyMatch(cell -> cell.matches(".*\\d[°º:度].*"))
            || (options.angles() != null
                && first.stream().allMatch(cell -> !cell.matches("\\D?\\d{4}.*")));
    Notation notation =
        Notation.of(first, List.of(), options, angular)
            .orElse(new Notation(true, false, false, null));
    return first.stream().anyMatch(Notation::looksNumeric)
        ? own.stream().mapToDouble(cell -> notation.parse(cell, -1)).toArray()
        : new double[0];
  }

  /** The first vertex of each geometry in a column. */
  List<double[]> vertices(int column) {
    boolean text = input.typeOf(column) instanceof StringType;
    List<double[]> vertices =
        new ArrayList<>(
            sampled
                .where(Frames.column(column).isNotNull())
                .select(Frames.column(column).cast(DataTypes.BinaryType))
                .javaRDD()
                .flatMap(row -> new Feature().firstVertex(row.getAs(0), text).stream().iterator())
                .collect());
    Collections.shuffle(vertices, new Random(SEED));
    return vertices;
  }
}
