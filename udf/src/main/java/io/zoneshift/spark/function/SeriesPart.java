package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.Numbers;
import org.apache.spark.sql.types.DataType;

/** Evaluates {@code zs_residual} if {@code residual} is set, and else {@code zs_similarity}. */
record SeriesPart(PointConverter points, boolean residual) implements Evaluator {
  @Override
  public DataType type() {
    return Structs.ofDoubles(points.plans().targetFields());
  }

  @Override
  public boolean evaluate(Frame frame) {
    double[] point = frame.numbers;
    double east = point[0];
    double north = point[1];
    if (!points.convertOrThrow(frame)) {
      return false;
    }
    double easting = point[0];
    double northing = point[1];
    if (!requireNonNull(points.plans().of(frame)).similarity(east, north, point)) {
      throw new BadPointException(
          "Point (%s, %s) is in a tile that reaches outside a projection's domain, and has no series."
              .formatted(Numbers.plain(east), Numbers.plain(north)));
    }
    if (residual) {
      // As a difference, the two parts add up to the result whatever method gave it.
      point[0] = easting - point[0];
      point[1] = northing - point[1];
    }
    return true;
  }
}
