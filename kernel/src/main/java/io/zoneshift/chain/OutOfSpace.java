package io.zoneshift.chain;

import io.zoneshift.geodesy.Geocentric;

/** Goes from geocentric coordinates to degrees and an ellipsoidal height. */
record OutOfSpace(Geocentric geocentric) implements Step {
  @Override
  public byte apply(double[] point) {
    return geocentric.toGeodetic(point) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public String describe() {
    return "geocentric to geodetic";
  }
}
