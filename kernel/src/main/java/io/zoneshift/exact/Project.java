package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.Axes;
import io.zoneshift.geodesy.Projection;

/** From degrees to a plane. */
record Project(Projection projection, Axes axes) implements Step {
  @Override
  public byte apply(double[] point) {
    return isRegularAround(point, 0) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    boolean regular =
        (groundMetres == 0 || projection.isSmoothAround(point[0], point[1], groundMetres))
            && projection.forward(point);
    axes.fromMetres(point);
    return regular;
  }

  @Override
  public String describe() {
    return projection.describe() + ", " + axes.describe();
  }
}
