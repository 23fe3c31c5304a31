package io.zoneshift.jobs.compare;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.zoneshift.crs.Metric;
import io.zoneshift.geometry.Figure;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/**
 * Pairs the rows of two layers by key, and says which were added, removed, moved or changed.
 *
 * @param attributes the names of the other columns that are compared
 */
public record Changes(
    ComparedLayer older, ComparedLayer newer, List<String> key, List<String> attributes) {
  public static final String ADDED = "added";
  public static final String REMOVED = "removed";
  public static final String MOVED = "moved";

  /** Where it was, but with other attributes. */
  public static final String CHANGED = "changed";

  public static final String UNCHANGED = "unchanged";

  /** Whether the two have positions of one kind, in one unit. */
  public boolean areComparable() {
    return older.metric().equals(newer.metric()) && older.isGeometry() == newer.isGeometry();
  }

  /**
   * {@code key, change, distance_m, tile, old_east, old_north, new_east, new_north}. Where both
   * sides have them, also {@code old_third} and {@code new_third}; for geometries {@code
   * old_area_m2} and {@code new_area_m2}; and with attributes, the {@code columns} that differ.
   */
  public Dataset<Row> pairedRows(double tolerance) {
    boolean spatial = older.point().length == 3 && newer.point().length == 3;
    List<String> axes = spatial ? List.of("east", "north", "third") : List.of("east", "north");
    Column same =
        newer.isGeometry()
            ? col("old_geometry")
                .eqNullSafe(col("new_geometry"))
                .or(
                    col("old_east")
                        .isNull()
                        .and(col("new_east").isNull())
                        .and(col("old_geometry").isNull().or(col("new_geometry").isNull())))
            : axes.stream()
                .map(axis -> col("old_" + axis).eqNullSafe(col("new_" + axis)))
                .reduce(Column::and)
                .orElseThrow();
    Column change =
        when(col("old_is").isNull(), ADDED)
            .when(col("new_is").isNull(), REMOVED)
            .when(
                functions.not(same.or(coalesce(col("distance_m").leq(tolerance), lit(false)))),
                MOVED)
            .when(functions.size(col("columns")).gt(0), CHANGED)
            .otherwise(UNCHANGED);
    List<Column> shown =
        new ArrayList<>(
            List.of(
                col("key"),
                change.as("change"),
                col("distance_m"),
                coalesce(col("new_tile"), col("old_tile")).as("tile")));
    Stream.of("old_", "new_").forEach(side -> axes.forEach(axis -> shown.add(col(side + axis))));
    if (newer.isGeometry()) {
      shown.addAll(List.of(col("old_area_m2"), col("new_area_m2")));
    }
    if (!attributes.isEmpty()) {
      shown.add(col("columns"));
    }
    return side(older, "old_", axes)
        .join(side(newer, "new_", axes), "key", "full")
        .withColumn("distance_m", distance(spatial))
        .withColumn("columns", differing())
        .select(shown.toArray(Column[]::new));
  }

  private Dataset<Row> side(ComparedLayer own, String prefix, List<String> axes) {
    List<Column> columns =
        new ArrayList<>(
            List.of(own.key(key), lit(true).as(prefix + "is"), own.tile().as(prefix + "tile")));
    columns.addAll(
        List.of(own.geometry().as(prefix + "geometry"), own.area().as(prefix + "area_m2")));
    IntStream.range(0, axes.size())
        .forEach(axis -> columns.add(own.point()[axis].as(prefix + axes.get(axis))));
    IntStream.range(0, attributes.size())
        .forEach(i -> columns.add(attribute(own, attributes.get(i)).as(prefix + i)));
    return own.rows().select(columns.toArray(Column[]::new));
  }

  /** As text. Where a number meets another type, the zeros that end its decimals do not count. */
  private Column attribute(ComparedLayer own, String name) {
    Column value = own.column("--compare", name);
    DataType type = own.rows().select(value).schema().fields()[0].dataType();
    ComparedLayer other = own.rows().equals(older.rows()) ? newer : older;
    DataType theirs =
        other.rows().select(other.column("--compare", name)).schema().fields()[0].dataType();
    if (type instanceof BinaryType) {
      return functions.lower(functions.hex(value));
    }
    Column text = value.cast(DataTypes.StringType);
    boolean unlike =
        !type.equals(theirs) && (type instanceof NumericType || theirs instanceof NumericType);
    return unlike
        ? functions.regexp_replace(text, "^(-?\\d+)(?:\\.0*|(\\.\\d*[1-9])0*)$", "$1$2")
        : text;
  }

  private Column differing() {
    Column[] names =
        IntStream.range(0, attributes.size())
            .mapToObj(
                i ->
                    when(
                        functions.not(col("old_" + i).eqNullSafe(col("new_" + i))),
                        attributes.get(i)))
            .toArray(Column[]::new);
    return when(
        col("old_is").and(col("new_is")),
        functions.array_compact(functions.array(names).cast("array<string>")));
  }

  private Column distance(boolean spatial) {
    SparkSession spark = newer.rows().sparkSession();
    if (newer.isGeometry()) {
      Evaluator move = new VertexMove(newer.metric(), older.isText(), newer.isText());
      return Registry.apply(
          spark,
          "zoneshift_move",
          move,
          Arguments::passBytes,
          col("old_geometry"),
          col("new_geometry"));
    }
    return Registry.apply(
        spark,
        "zoneshift_distance",
        new Distance(newer.metric()),
        col("old_east"),
        col("old_north"),
        col("new_east"),
        col("new_north"),
        spatial ? col("new_third").minus(col("old_third")) : lit(0));
  }

  /** {@code key, before, after} of so many polygons whose area changed most, in square metres. */
  public List<Row> largestAreaChanges(int count) {
    Column change = functions.abs(col("after").minus(col("before")));
    return older
        .rows()
        .select(older.key(key), older.area().as("before"))
        .join(newer.rows().select(newer.key(key), newer.area().as("after")), "key")
        .where(change.gt(0))
        .orderBy(change.desc(), col("key"))
        .takeAsList(count);
  }

  public static String showKey(Row key) {
    return RowKey.show(
        CellText.of(key).stream()
            .map(cell -> cell == null ? "NULL" : cell)
            .collect(Collectors.joining(",")));
  }

  /** Metres between two points; NULL if either is none. */
  private record Distance(Metric metric) implements Evaluator {
    @Override
    public DataType type() {
      return DataTypes.DoubleType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      double[] points = frame.numbers;
      points[0] =
          StrictMath.hypot(metric.distance(points[0], points[1], points[2], points[3]), points[4]);
      return frame.nulls == 0 && Double.isFinite(points[0]);
    }
  }

  /** The most metres that a vertex of a geometry moved; NULL if either has none. */
  private record VertexMove(Metric metric, boolean wasText, boolean isText) implements Evaluator {
    private static final ThreadLocal<List<Figure>> SHAPES =
        ThreadLocal.withInitial(() -> List.of(new Figure(), new Figure()));

    @Override
    public DataType type() {
      return DataTypes.DoubleType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      byte[] before = frame.bytes(0);
      byte[] after = frame.bytes(1);
      List<Figure> shapes = SHAPES.get();
      if (before == null
          || after == null
          || !shapes.get(0).read(before, wasText)
          || !shapes.get(1).read(after, isText)) {
        return false;
      }
      frame.numbers[0] = shapes.get(0).largestMoveTo(shapes.get(1), metric);
      return Double.isFinite(frame.numbers[0]);
    }
  }
}
