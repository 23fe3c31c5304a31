package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.shift.Offset;

/** Adds constants to longitude and latitude. */
record ShiftByOffset(Offset offset) implements Step {
  @Override
  public byte apply(double[] point) {
    point[0] = Longitudes.normalize(point[0] + offset.lon());
    point[1] += offset.lat();
    return Math.abs(point[1]) <= 90 ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return apply(point) == StatusCode.OK && Longitudes.spread(point[1], groundMetres) < 90;
  }

  @Override
  public String describe() {
    return offset.describe();
  }
}
