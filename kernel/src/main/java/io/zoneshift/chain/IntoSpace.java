package io.zoneshift.chain;

import io.zoneshift.geodesy.Geocentric;

/** Goes from degrees and an ellipsoidal height to geocentric coordinates. */
record IntoSpace(Geocentric geocentric) implements Step {
  @Override
  public byte apply(double[] point) {
    geocentric.fromGeodetic(point);
    return CheckDistance.statusOf(point);
  }

  @Override
  public String describe() {
    return "geodetic to geocentric";
  }
}
