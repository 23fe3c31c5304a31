package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * Maps the ellipsoid to Gauss's conformal sphere, which fits it best about one latitude. Its
 * longitude and isometric latitude are b times the ellipsoid's, and the latter is shifted.
 * Immutable.
 */
record ConformalSphere(double e2, double b, double psiShift) implements Serializable {
  static ConformalSphere about(Ellipsoid ellipsoid, double lat) {
    double e2 = ellipsoid.eccentricitySquared();
    double cos2 = Degrees.cos(lat) * Degrees.cos(lat);
    double b = Math.sqrt(1 + e2 * cos2 * cos2 / (1 - e2));
    return new ConformalSphere(
        e2, b, Hyperbolic.atanh(Degrees.sin(lat) / b) - b * ConformalLatitude.isometric(lat, e2));
  }

  /** The isometric latitude on the sphere of a geodetic latitude in degrees. */
  double isometric(double lat) {
    return b * ConformalLatitude.isometric(lat, e2) + psiShift;
  }

  /** Undoes {@link #isometric}. */
  double latitude(double psi) {
    return ConformalLatitude.latitudeOfIsometric((psi - psiShift) / b, e2);
  }
}
