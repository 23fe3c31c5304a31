package io.zoneshift.jobs.compare;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;

import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.function.Plans;
import io.zoneshift.spark.function.PointTile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Gives the key, the position and the other columns of a layer that is compared with another, as
 * columns of Spark's.
 *
 * @param rows the layer's frame
 * @param manifest null if Zoneshift did not write it, or it is a table
 */
public record ComparedLayer(
    String path,
    Layer layer,
    Dataset<Row> rows,
    Position position,
    Metric metric,
    @Nullable Manifest manifest) {
  private static final int MOST_GROUPS = 100_000;

  /** Its position is the one that the flags name, else the manifest's, else the usual one. */
  public static ComparedLayer of(String path, ColumnSearch search, @Nullable Manifest manifest)
      throws IOException {
    Layer layer = search.layer().requireNamed();
    Headers headers = new Headers(layer.names());
    Optional<Manifest> written = Optional.ofNullable(manifest);
    List<Integer> recorded =
        search.names().namesPosition() || search.names().namesAny()
            ? List.of()
            : written.map(own -> own.coordinateColumnsIn(layer)).orElse(List.of()).stream()
                .map(name -> headers.indexOf(path, name))
                .toList();
    Optional<Integer> geometry =
        recorded.isEmpty()
            ? search.geometries(guessMetric(search).angular()).stream().findFirst()
            : Optional.of(recorded.get(0)).filter(own -> recorded.size() == 1);
    Metric metric =
        written
            .flatMap(Manifest::metric)
            .or(() -> geometry.map(column -> declaredMetric(layer, column)))
            .orElseGet(() -> guessMetric(search));
    Position position =
        geometry.isPresent()
            ? GeometryCells.of(layer, geometry.get(), GeometryCells.Form.PLAIN, metric)
            : search
                .notations()
                .points(
                    recorded.isEmpty() ? search.findAny(metric.angular()) : recorded,
                    metric.angular());
    return new ComparedLayer(
        path, layer, layer.frame(search.cluster()), position, metric, manifest);
  }

  private static Metric declaredMetric(Layer layer, int column) {
    return layer
        .geometry(layer.names().get(column))
        .flatMap(own -> GeometryColumn.systemOf(own.crs()))
        .map(ReferenceSystem::metric)
        .orElse(new Metric(false, 1));
  }

  private static Metric guessMetric(ColumnSearch search) {
    boolean angular =
        search.names().namesAngles()
            || (search.names().xyz() == null && search.find(false).isEmpty());
    return new Metric(angular, 1);
  }

  public boolean isGeometry() {
    return position instanceof GeometryCells;
  }

  /** The column that a flag names, in the frame. */
  Column column(String flag, String name) {
    return Frames.column(new Headers(layer.names()).indexOf("In " + path + ", " + flag, name));
  }

  /** As text, so that a key from CSV meets the same key from Parquet. */
  Column key(List<String> names) {
    return struct(
            names.stream()
                .map(
                    name ->
                        functions.trim(column("--key", name).cast(DataTypes.StringType)).as(name))
                .toArray(Column[]::new))
        .as("key");
  }

  /** East, north and any third coordinate; of a geometry, those of its first vertex. */
  Column[] point() {
    if (position instanceof PointColumns points) {
      return points.values(rows.sparkSession());
    }
    return new Column[] {
      measure(GeometryMeasure.Quantity.EAST), measure(GeometryMeasure.Quantity.NORTH)
    };
  }

  /** Of a geometry on a plane, in square metres; else NULL. */
  Column area() {
    return isGeometry() && !metric.angular()
        ? measure(GeometryMeasure.Quantity.AREA).multiply(metric.unit() * metric.unit())
        : lit(null).cast(DataTypes.DoubleType);
  }

  Column geometry() {
    return isGeometry()
        ? Frames.column(position.columns().get(0)).cast(DataTypes.BinaryType)
        : lit(null).cast(DataTypes.BinaryType);
  }

  boolean isText() {
    return position instanceof GeometryCells geometry && geometry.text();
  }

  private Column measure(GeometryMeasure.Quantity quantity) {
    return Registry.apply(
        rows.sparkSession(),
        "zoneshift_measure",
        new GeometryMeasure(quantity, isText()),
        Arguments::passBytes,
        geometry());
  }

  /** The row's tile column, or else its tile in the output's CRS. */
  Column tile() {
    if (!layer.tileColumns().isEmpty()) {
      return column("the tile column", layer.tileColumns().get(0)).cast(DataTypes.LongType);
    }
    return Optional.ofNullable(manifest)
        .flatMap(Manifest::target)
        .map(
            crs ->
                Registry.apply(
                    rows.sparkSession(),
                    "zoneshift_tile",
                    new PointTile(Plans.of(new Request(crs, crs, Options.DEFAULTS))),
                    point()))
        .orElse(lit(null))
        .cast(DataTypes.LongType);
  }

  /** The names of the columns that are neither its position nor made from it. */
  public List<String> attributes() {
    List<String> names = new ArrayList<>(layer.names());
    position.columns().forEach(column -> names.remove(layer.names().get(column)));
    names.removeAll(layer.tileColumns());
    layer.geometries().stream().map(GeometryColumn::covering).forEach(names::remove);
    return names;
  }

  /** The rows with coordinates for each value of a column, where NULL is the empty text. */
  public Map<String, Long> countsBy(String flag, String name) {
    List<Row> counts =
        rows.where(point()[0].isNotNull())
            .groupBy(column(flag, name))
            .count()
            .takeAsList(MOST_GROUPS + 1);
    if (counts.size() > MOST_GROUPS) {
      throw JobException.refused(
          "%s '%s' has over %s values. Choose a column of districts or the like."
              .formatted(flag, name, Words.grouped(MOST_GROUPS)));
    }
    return counts.stream()
        .collect(
            Collectors.toMap(
                row -> Objects.toString(CellText.of(row).get(0), "").strip(),
                row -> row.getLong(1),
                Long::sum));
  }

  /** A repeated key would pair rows at random, and a malformed row has no coordinates to trust. */
  public void requireSound(List<String> key) {
    if (layer.isText()) {
      for (Row row :
          rows.where(col(Frames.MALFORMED).isNotNull()).select(Frames.ORIGIN).takeAsList(1)) {
        throw JobException.refused(layer.locate(row.getLong(0)) + " is a malformed_row.");
      }
    }
    for (Row row : rows.groupBy(key(key)).count().where(col("count").gt(1)).takeAsList(1)) {
      throw JobException.refused(
          "--key %s does not identify the points of %s: %s occurs %s times."
              .formatted(
                  String.join(",", key), path, Changes.showKey(row.getStruct(0)), row.getLong(1)));
    }
  }
}
