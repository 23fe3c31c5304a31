package io.zoneshift.surveying;

/**
 * The short formulas of Kononenko et al. for Krasovsky's ellipsoid, with their misprints corrected.
 * They share nothing with Krüger's series. Degrees from the central meridian, and metres.
 */
final class Coursebook {
  private static final double A = 6_378_245;
  private static final double E2 = 0.006693421623;
  private static final double SECOND_E2 = 0.006738525415;
  private static final double RECTIFYING_RADIUS = 6367558.4969;

  private Coursebook() {}

  static double meanRadius(double lat) {
    return A * Math.sqrt(1 + SECOND_E2) / (1 + SECOND_E2 * cosSquared(Math.toRadians(lat)));
  }

  /** East and north. */
  static double[] project(double lon, double lat) {
    double b = Math.toRadians(lat);
    double l = Math.toRadians(lon);
    double l2 = l * l;
    double c = cosSquared(b);
    double n = A / Math.sqrt(1 - E2 * (1 - c));
    double a0 = 32140.404 - (135.3302 - (0.7092 - 0.0040 * c) * c) * c;
    double a3 = (0.3333333 + 0.001123 * c) * c - 0.1666667;
    double a4 = (0.25 + 0.00252 * c) * c - 0.04166;
    double a5 = 0.0083 - (0.1667 - (0.1968 + 0.0040 * c) * c) * c;
    double a6 = (0.166 * c - 0.084) * c;
    return new double[] {
      (1 + (a3 + a5 * l2) * l2) * l * n * Math.cos(b),
      RECTIFYING_RADIUS * b
          - (a0 - (0.5 + (a4 + a6 * l2) * l2) * l2 * n) * Math.sin(b) * Math.cos(b)
    };
  }

  /** Longitude and latitude, by the series in the easting. */
  static double[] unproject(double east, double north) {
    double b0 = footLatitude(north);
    double t2 = Math.pow(Math.tan(b0), 2);
    double eta2 = SECOND_E2 * cosSquared(b0);
    double y = east * Math.sqrt(1 - E2 * (1 - cosSquared(b0))) / A;
    double y2 = y * y;
    double inLon =
        1
            - y2 / 6 * (1 + 2 * t2 + eta2)
            + y2 * y2 / 120 * (5 + 28 * t2 + 24 * t2 * t2 + 6 * eta2 + 8 * eta2 * t2);
    double inLat =
        1
            - y2 / 12 * (5 + 3 * t2 + eta2 - 9 * eta2 * t2)
            + y2 * y2 / 360 * (61 + 90 * t2 + 45 * t2 * t2);
    return new double[] {
      Math.toDegrees(y / Math.cos(b0) * inLon),
      Math.toDegrees(b0 - y2 / 2 * (1 + eta2) * Math.tan(b0) * inLat)
    };
  }

  /** The same by the exercise's form, whose coefficients are rounded. */
  static double[] unprojectByTable(double east, double north) {
    double b0 = footLatitude(north);
    double c = cosSquared(b0);
    double n0 = 6399698.902 - (21562.267 - (108.973 - (0.612 - 0.004 * c) * c) * c) * c;
    double b2 = (0.5 + 0.003369 * c) * Math.sin(b0) * Math.cos(b0);
    double b3 = 0.333333 - (0.166667 - 0.001123 * c) * c;
    double b4 = 0.25 + (0.16161 + 0.00562 * c) * c;
    double b5 = 0.2 - (0.1667 - 0.0088 * c) * c;
    double z = east / (n0 * Math.cos(b0));
    double z2 = z * z;
    return new double[] {
      Math.toDegrees((1 - (b3 - b5 * z2) * z2) * z),
      Math.toDegrees(b0 - (1 - (b4 - 0.12 * z2) * z2) * z2 * b2)
    };
  }

  private static double footLatitude(double north) {
    double beta = north / RECTIFYING_RADIUS;
    double k = cosSquared(beta);
    return beta
        + (50221746 + (293622 + (2350 + 22 * k) * k) * k) * 1e-10 * Math.sin(beta) * Math.cos(beta);
  }

  private static double cosSquared(double radians) {
    return Math.pow(Math.cos(radians), 2);
  }
}
