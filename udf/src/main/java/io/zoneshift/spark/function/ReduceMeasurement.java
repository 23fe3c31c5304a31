package io.zoneshift.spark.function;

import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.SurveyLine;
import io.zoneshift.text.Numbers;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Evaluates {@code zs_reduce_distance} and {@code zs_reduce_azimuth}, which take a measurement to
 * the plane.
 */
record ReduceMeasurement(StationReader stations, Measure kind) implements Evaluator {
  enum Measure {
    DISTANCE,
    AZIMUTH
  }

  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    if ((frame.nulls & 1) != 0) {
      return false;
    }
    double measured =
        BadPointException.requireFinite(
            kind == Measure.DISTANCE ? "length" : "azimuth", frame.numbers[0]);
    if (kind == Measure.DISTANCE && measured < 0) {
      throw new BadPointException(
          "The length is " + Numbers.plain(measured) + ", but must be 0 or more.");
    }
    SurveyLine line = stations.line(frame, 1);
    if (line == null) {
      return false;
    }
    frame.numbers[0] =
        kind == Measure.DISTANCE ? line.reduceDistance(measured) : line.reduceAzimuth(measured);
    return true;
  }
}
