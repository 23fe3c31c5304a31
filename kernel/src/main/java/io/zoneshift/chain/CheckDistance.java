package io.zoneshift.chain;

import io.zoneshift.geodesy.Geocentric;

/** Refuses Cartesian coordinates too large to be a position. */
record CheckDistance() implements Step {
  static byte statusOf(double[] point) {
    double squared = point[0] * point[0] + point[1] * point[1] + point[2] * point[2];
    return squared <= Geocentric.MAX_DISTANCE * Geocentric.MAX_DISTANCE
        ? StatusCode.OK
        : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public byte apply(double[] point) {
    return statusOf(point);
  }

  @Override
  public String describe() {
    return "check that the point is within 10 million km";
  }
}
