package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * Finds the geodetic latitude from the conformal one, χ + Σ cⱼ·sin 2jχ, to sixth order in the third
 * flattening. Immutable.
 */
final class LatitudeSeries implements Serializable {
  // Row j holds the factors of n^(j+1), n^(j+2), … in the coefficient of sin 2(j+1)χ.
  private static final double[][] FACTORS = {
    {2, -2 / 3.0, -2, 116 / 45.0, 26 / 45.0, -2854 / 675.0},
    {7 / 3.0, -8 / 5.0, -227 / 45.0, 2704 / 315.0, 2323 / 945.0},
    {56 / 15.0, -136 / 35.0, -1262 / 105.0, 73814 / 2835.0},
    {4279 / 630.0, -332 / 35.0, -399572 / 14175.0},
    {4174 / 315.0, -144838 / 6237.0},
    {601676 / 22275.0},
  };

  private final double[] powers;

  LatitudeSeries(double n) {
    powers = KruegerSeries.inPowers(FACTORS, n, 1);
  }

  /** φ − χ in radians. */
  double excess(double sin2Chi, double cos2Chi) {
    double[] c = powers;
    double square = cos2Chi * cos2Chi;
    return sin2Chi
        * (c[0]
            + c[1] * cos2Chi
            + square * (c[2] + c[3] * cos2Chi + square * (c[4] + c[5] * cos2Chi)));
  }
}
