package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.Axes;
import io.zoneshift.geodesy.Projection;

/** From a plane to degrees. */
record Unproject(Projection projection, Axes axes) implements Step {
  @Override
  public byte apply(double[] point) {
    axes.toMetres(point);
    return projection.inverse(point) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    axes.toMetres(point);
    return projection.inverse(point) && projection.isSmoothAround(point[0], point[1], groundMetres);
  }

  @Override
  public String describe() {
    return "inverse " + projection.describe() + ", " + axes.describe();
  }
}
