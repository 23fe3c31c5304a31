package io.zoneshift.spark.function;

import io.zoneshift.Status;
import io.zoneshift.geodesy.Bearings;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.Station;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_excess}, the spherical excess of a triangle. */
record TriangleExcess(StationReader stations) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    double easting = frame.numbers[0];
    double northing = frame.numbers[1];
    List<Station> corners = stations.read(frame, 0, 3);
    if (corners.isEmpty()) {
      return false;
    }
    OptionalDouble excess =
        stations.reductions(frame).excess(corners.get(0), corners.get(1), corners.get(2));
    if (excess.isEmpty()) {
      throw BadPointException.of(
          easting, northing, Status.OUTSIDE_DOMAIN, "its triangle has a side of over 10,000 km.");
    }
    frame.numbers[0] = excess.getAsDouble() * Bearings.SECONDS_PER_DEGREE;
    return true;
  }
}
