package io.zoneshift.jobs.diff;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.zoneshift.crs.Metric;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import java.util.stream.Collectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The points of two sides, paired by key. */
final class Changes {
  static final String ADDED = "added";
  static final String REMOVED = "removed";
  static final String MOVED = "moved";
  static final String UNCHANGED = "unchanged";

  private Changes() {}

  /**
   * {@code key, change, distance_m, tile, old_east, old_north, new_east, new_north}, with {@code
   * old_third} and {@code new_third} if both sides have a third coordinate.
   */
  static Dataset<Row> between(Compared older, Compared newer, double tolerance) {
    if (!older.metric().equals(newer.metric())) {
      throw JobException.usage(
          older.path()
              + " and "
              + newer.path()
              + " have coordinates of different kinds or units. Convert one to the other's CRS first.");
    }
    Dataset<Row> before =
        older
            .points()
            .toDF("key", "old_east", "old_north", "old_third", "old_tile")
            .withColumn("was", lit(true));
    Dataset<Row> after =
        newer
            .points()
            .toDF("key", "new_east", "new_north", "new_third", "new_tile")
            .withColumn("is", lit(true));
    boolean spatial = older.hasThird() && newer.hasThird();
    Column distance =
        Registry.apply(
            before.sparkSession(),
            "zoneshift_distance",
            new Distance(newer.metric()),
            col("old_east"),
            col("old_north"),
            col("new_east"),
            col("new_north"),
            spatial ? col("new_third").minus(col("old_third")) : lit(0));
    Column same =
        col("old_east")
            .eqNullSafe(col("new_east"))
            .and(col("old_north").eqNullSafe(col("new_north")))
            .and(spatial ? col("old_third").eqNullSafe(col("new_third")) : lit(true));
    Column change =
        when(col("was").isNull(), ADDED)
            .when(col("is").isNull(), REMOVED)
            .when(same.or(col("distance_m").leq(tolerance)), UNCHANGED)
            .otherwise(MOVED);
    return before
        .join(after, "key", "full")
        .withColumn("distance_m", distance)
        .select(
            col("key"),
            change.as("change"),
            col("distance_m"),
            coalesce(col("new_tile"), col("old_tile")).as("tile"),
            col("old_east"),
            col("old_north"),
            col("old_third"),
            col("new_east"),
            col("new_north"),
            col("new_third"))
        .drop(spatial ? new String[0] : new String[] {"old_third", "new_third"});
  }

  static String showKey(Row key) {
    return CellText.of(key).stream()
        .map(cell -> cell == null ? "NULL" : cell)
        .collect(Collectors.joining(","));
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
}
