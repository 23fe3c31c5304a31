package io.zoneshift.spark.function;

import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.SqlFunction;
import java.util.List;

/** Declares the functions for moving bodies: the UTM zone that a place is in, and a whole state. */
final class MotionFunctions {
  static final List<SqlFunction> ALL =
      List.of(
          new SqlFunction(
              "zs_to_utm",
              "lon, lat",
              "A WGS 84 position in its own zone, as zone, north, easting and northing, with the exceptions of Norway and Svalbard. Zone 0 is UPS, from 84 degrees north and beyond 80 south.",
              "zs_to_utm(5.3, 60.4).zone",
              "32",
              MotionFunctions::toUtm),
          new SqlFunction(
              "zs_from_utm",
              "zone, north, easting, northing",
              "The lon and lat of a point in a UTM zone, or in UPS for zone 0. north is true or false.",
              "zs_from_utm(36, true, 500000, 0).lon",
              "33.0",
              MotionFunctions::fromUtm),
          new SqlFunction(
              "zs_transform_state",
              "position, velocity, attitude, from, to[, options]",
              "Converts a position with its velocity and its attitude in degrees. Each is an array of three, and the last two may be NULL. Attitude is heading, pitch and roll, or psi, theta and phi in a geocentric system; the options attitude-frame, rotation-order and body choose other local conventions.",
              "zs_transform_state(array(0, 0, 0), array(0, 5, 0), NULL, 'wgs84/lonlat', 'wgs84/ecef').velocity",
              "[0.0, 0.0, 5.0]",
              TransformState::bind));

  private MotionFunctions() {}

  private static Evaluator toUtm(Arguments arguments) {
    arguments.requireCount(2, 2);
    arguments.passNumber(0);
    arguments.passNumber(1);
    return new ToUtm();
  }

  private static Evaluator fromUtm(Arguments arguments) {
    arguments.requireCount(4, 4);
    arguments.passNumber(0);
    arguments.passBoolean(1);
    arguments.passNumber(2);
    arguments.passNumber(3);
    return new FromUtm();
  }
}
