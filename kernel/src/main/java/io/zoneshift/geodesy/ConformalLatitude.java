package io.zoneshift.geodesy;

/**
 * Converts between the geodetic latitude φ and the conformal latitude χ (Karney 2011), to rounding.
 */
final class ConformalLatitude {
  // Beyond it a latitude rounds to 90°.
  private static final double POLAR_TANGENT = 1e17;

  private ConformalLatitude() {}

  /** tan χ · cos φ, which unlike tan χ is finite at the poles. */
  static double scaledTangent(double sinPhi, double e2) {
    // σ = sinh(e·atanh(e·sin φ)); both arguments are small, so Taylor series reach rounding.
    double x = e2 * sinPhi * sinPhi;
    double tail = 1 / 9.0 + x * (1 / 11.0 + x * (1 / 13.0 + x * (1 / 15.0)));
    double w = e2 * sinPhi * (1 + x * (1 / 3.0 + x * (1 / 5.0 + x * (1 / 7.0 + x * tail))));
    double w2 = w * w;
    double sigma = w * (1 + w2 * (1 / 6.0 + w2 * (1 / 120.0 + w2 * (1 / 5040.0))));
    return sinPhi * (1 + w2 * (1 / 2.0 + w2 * (1 / 24.0 + w2 * (1 / 720.0)))) - sigma;
  }

  /** The isometric latitude ψ = asinh(tan χ) of a latitude in degrees; infinite at the poles. */
  static double isometric(double lat, double e2) {
    return Hyperbolic.asinh(scaledTangent(Degrees.sin(lat), e2) / Degrees.cos(lat));
  }

  /** The latitude in degrees of an isometric one. */
  static double latitudeOfIsometric(double psi, double e2) {
    return latitudeOfTangent(StrictMath.sinh(psi), e2);
  }

  /** The latitude in degrees of tan χ, which may be infinite. */
  static double latitudeOfTangent(double tanChi, double e2) {
    return Math.abs(tanChi) > POLAR_TANGENT
        ? Math.copySign(90, tanChi)
        : Math.toDegrees(StrictMath.atan(geodeticTangent(tanChi, e2)));
  }

  /** tan φ from tan χ. Two Newton steps reach rounding on any terrestrial ellipsoid. */
  static double geodeticTangent(double tanChi, double e2) {
    double tau = tanChi / (1 - e2);
    for (int step = 0; step < 2; step++) {
      double secPhi = Math.sqrt(1 + tau * tau);
      double reached = scaledTangent(tau / secPhi, e2) * secPhi;
      double slope =
          (1 - e2) * secPhi * Math.sqrt(1 + reached * reached) / (1 + (1 - e2) * tau * tau);
      tau += (tanChi - reached) / slope;
    }
    return tau;
  }
}
