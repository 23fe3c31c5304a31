package io.zoneshift.geodesy;

/**
 * Says what a conformal projection does to the neighbourhood of a point.
 *
 * @param convergence the bearing of grid north, in degrees clockwise from true north
 * @param scale length on the plane over length on the ellipsoid
 */
public record Distortion(double convergence, double scale) {
  /** Of a projection that is not conformal, whose scale depends on the direction. */
  static final Distortion UNDEFINED = new Distortion(Double.NaN, Double.NaN);
}
