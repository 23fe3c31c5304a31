package io.zoneshift.spark.function;

import io.zoneshift.geodesy.Bearings;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.SurveyLine;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_reduce}, which compares a line's geodesic with its chord. */
record ReduceLine(StationReader stations) implements Evaluator {
  private static final int AZIMUTH_AND_BEARING = 0b1100;

  @Override
  public DataType type() {
    return Structs.ofDoubles(List.of("geodesic_m", "chord_m"))
        .add("azimuth_deg", DataTypes.DoubleType, true)
        .add("bearing_deg", DataTypes.DoubleType, true)
        .add("delta_ab_arcsec", DataTypes.DoubleType, false)
        .add("delta_ba_arcsec", DataTypes.DoubleType, false);
  }

  @Override
  public boolean evaluate(Frame frame) {
    SurveyLine line = stations.line(frame, 0);
    if (line == null) {
      return false;
    }
    double[] fields = frame.numbers;
    fields[0] = line.geodesic();
    fields[1] = line.chord();
    fields[2] = line.azimuth();
    fields[3] = line.bearing();
    fields[4] = line.deltaAb() * Bearings.SECONDS_PER_DEGREE;
    fields[5] = line.deltaBa() * Bearings.SECONDS_PER_DEGREE;
    frame.nulls = line.chord() == 0 ? AZIMUTH_AND_BEARING : 0;
    return true;
  }
}
