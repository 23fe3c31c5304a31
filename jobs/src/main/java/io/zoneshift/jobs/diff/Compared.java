package io.zoneshift.jobs.diff;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;

import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.function.Plans;
import io.zoneshift.spark.function.PointTile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * One of the two things compared.
 *
 * @param points {@code key}, a struct, then {@code east}, {@code north}, {@code third} and {@code
 *     tile}
 * @param hasThird whether the third coordinate is known, and not NULL throughout
 * @param manifest null if Zoneshift did not write it, or it is a table
 */
record Compared(
    String path,
    Dataset<Row> points,
    boolean hasThird,
    Metric metric,
    @Nullable Manifest manifest) {
  static Compared read(
      String label, String path, DiffCommand flags, Cluster cluster, Terminal terminal)
      throws IOException {
    Source source = Drivers.source(cluster, label, path, flags.text.options());
    try {
      Layer layer = source.open(terminal::warn).requireNamed();
      ColumnSearch search =
          new ColumnSearch(layer, flags.columns.names(), flags.text.options(), cluster);
      Dataset<Row> rows = layer.frame(cluster);
      Compared side = of(path, search, rows, source.manifest().orElse(null), flags);
      side.requireSound(layer, rows, flags);
      return side;
    } catch (Exception e) {
      throw source.explain(e);
    }
  }

  private static Compared of(
      String path,
      ColumnSearch search,
      Dataset<Row> rows,
      @Nullable Manifest manifest,
      DiffCommand flags)
      throws IOException {
    Layer layer = search.layer();
    Headers headers = new Headers(layer.names());
    Optional<Manifest> written = Optional.ofNullable(manifest);
    ReferenceSystem crs = written.flatMap(Manifest::target).orElse(null);
    Metric metric = written.flatMap(Manifest::metric).orElseGet(() -> guessMetric(search));
    List<Integer> coordinates =
        manifest != null && !search.names().namesAny()
            ? manifest.coordinateColumns().stream()
                .map(name -> headers.indexOf(path, name))
                .toList()
            : search.findAny(metric.angular());
    SparkSession spark = rows.sparkSession();
    if (coordinates.size() < 2) {
      throw JobException.usage(
          path
              + " holds geometries, and diff compares points. Name coordinate columns, if it has them.");
    }
    Column[] point = search.points(coordinates, metric.angular()).values(spark);
    boolean hasThird = point.length == 3;
    Column tile = lit(null);
    if (!layer.tileColumns().isEmpty()) {
      tile = Frames.column(headers.indexOf(path, layer.tileColumns().get(0)));
    } else if (crs != null) {
      tile =
          Registry.apply(
              spark,
              "zoneshift_tile",
              new PointTile(Plans.of(new Request(crs, crs, Options.DEFAULTS))),
              point);
    }
    // As text, so that a key from CSV meets the same key from Parquet.
    Column[] key =
        flags.key.stream()
            .map(
                name ->
                    Frames.column(headers.indexOf("--key", name))
                        .cast(DataTypes.StringType)
                        .as(name))
            .toArray(Column[]::new);
    Dataset<Row> points =
        rows.select(
            struct(key).as("key"),
            point[0].as("east"),
            point[1].as("north"),
            (hasThird ? point[2] : lit(null).cast(DataTypes.DoubleType)).as("third"),
            tile.cast(DataTypes.LongType).as("tile"));
    return new Compared(path, points, hasThird, metric, manifest);
  }

  private static Metric guessMetric(ColumnSearch search) {
    boolean angular =
        search.names().namesAngles()
            || (search.names().xyz() == null && search.find(false).isEmpty());
    return new Metric(angular, 1);
  }

  /**
   * A repeated key would pair points at random, and a malformed row has no coordinates to trust.
   */
  private void requireSound(Layer layer, Dataset<Row> rows, DiffCommand flags) {
    if (layer.isText()) {
      for (Row row :
          rows.where(col(Frames.MALFORMED).isNotNull()).select(Frames.ORIGIN).takeAsList(1)) {
        throw JobException.refused(layer.locate(row.getLong(0)) + " is a malformed_row.");
      }
    }
    for (Row row : points.groupBy("key").count().where(col("count").gt(1)).takeAsList(1)) {
      throw JobException.refused(
          "--key %s does not identify the points of %s: %s occurs %s times."
              .formatted(
                  String.join(",", flags.key),
                  path,
                  Changes.showKey(row.getStruct(0)),
                  row.getLong(1)));
    }
  }
}
