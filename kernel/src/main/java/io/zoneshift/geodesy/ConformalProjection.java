package io.zoneshift.geodesy;

/** Keeps angles whatever its parameters, and so has one scale and one convergence at a point. */
public interface ConformalProjection extends Projection {
  @Override
  default boolean isConformal() {
    return true;
  }

  @Override
  Distortion distortion(double lon, double lat);
}
