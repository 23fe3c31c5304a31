package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * Maps isometric coordinates conformally to an unrolled cone. It counts from a reference parallel,
 * not from the apex, and so keeps its digits however flat the cone. Immutable.
 *
 * @param n the angle at the apex over the difference of longitude; negative in the south
 * @param radius of the reference parallel on the plane, with the sign of n
 * @param isometric the reference parallel's isometric latitude
 */
record Cone(double n, double radius, double isometric) implements Serializable {

  /** Writes the metres east and north of the reference point. The longitude is in degrees. */
  void project(double lon, double psi, double[] point) {
    double growth = StrictMath.expm1(n * (isometric - psi));
    double rho = radius * (1 + growth);
    double halfSine = Degrees.sin(n * lon / 2);
    point[0] = rho * Degrees.sin(n * lon);
    point[1] = 2 * rho * halfSine * halfSine - radius * growth;
  }

  /** Replaces metres by the longitude and the isometric latitude. False in the cone's gap. */
  boolean unproject(double[] point) {
    double u = point[0] / radius;
    double v = point[1] / radius;
    double excess = u * u + v * (v - 2);
    double logSquare =
        excess > -0.5 ? StrictMath.log1p(excess) : StrictMath.log(u * u + (1 - v) * (1 - v));
    // Within rounding of the apex, no direction is in the gap.
    boolean isApex = Math.abs(u) + Math.abs(1 - v) < 1e-14;
    point[0] = isApex ? 0 : Degrees.atan2(u, 1 - v) / n;
    point[1] = isApex ? n * Double.POSITIVE_INFINITY : isometric - logSquare / (2 * n);
    return Math.abs(point[0]) <= Graticule.LAST_LONGITUDE;
  }

  /** The length on the plane of one radian of a parallel. */
  double parallelRadius(double psi) {
    return n * radius * StrictMath.exp(n * (isometric - psi));
  }
}
