package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * Sums one of Krüger's two trigonometric series, ζ + Σ cⱼ·sin 2jζ with ζ = ξ + iη, to sixth order
 * in the third flattening n (Karney 2011). Immutable.
 */
final class KruegerSeries implements Serializable {
  // Row j holds the factors of n^(j+1), n^(j+2), … in the coefficient of sin 2(j+1)ζ.
  private static final double[][] ALPHA = {
    {1 / 2.0, -2 / 3.0, 5 / 16.0, 41 / 180.0, -127 / 288.0, 7891 / 37800.0},
    {13 / 48.0, -3 / 5.0, 557 / 1440.0, 281 / 630.0, -1983433 / 1935360.0},
    {61 / 240.0, -103 / 140.0, 15061 / 26880.0, 167603 / 181440.0},
    {49561 / 161280.0, -179 / 168.0, 6601661 / 7257600.0},
    {34729 / 80640.0, -3418889 / 1995840.0},
    {212378941 / 319334400.0},
  };
  private static final double[][] BETA = {
    {1 / 2.0, -2 / 3.0, 37 / 96.0, -1 / 360.0, -81 / 512.0, 96199 / 604800.0},
    {1 / 48.0, 1 / 15.0, -437 / 1440.0, 46 / 105.0, -1118711 / 3870720.0},
    {17 / 480.0, -37 / 840.0, -209 / 4480.0, 5569 / 90720.0},
    {4397 / 161280.0, -11 / 504.0, -830251 / 7257600.0},
    {4583 / 161280.0, -108847 / 3991680.0},
    {20648693 / 638668800.0},
  };

  // Row j holds sin 2(j+1)ζ / sin 2ζ in powers of cos 2ζ: Chebyshev's polynomials of the second
  // kind.
  private static final int[][] CHEBYSHEV = {
    {1}, {0, 2}, {-1, 0, 4}, {0, -4, 0, 8}, {1, 0, -12, 0, 16}, {0, 6, 0, -32, 0, 32}
  };

  private final double[] coefficients;
  private final double[] powers;

  private KruegerSeries(double[][] factors, double n, double sign) {
    coefficients = coefficients(factors, n, sign);
    powers = inPowers(factors, n, sign);
  }

  private static double[] coefficients(double[][] factors, double n, double sign) {
    double[] coefficients = new double[factors.length];
    double power = sign;
    for (int j = 0; j < coefficients.length; j++) {
      power *= n;
      double sum = 0;
      for (int k = factors[j].length - 1; k >= 0; k--) {
        sum = sum * n + factors[j][k];
      }
      coefficients[j] = power * sum;
    }
    return coefficients;
  }

  /**
   * A sum of sines as sin 2ζ times a polynomial in cos 2ζ. Clenshaw's recurrence would take twice
   * as long, and its stability is not needed where each term is 500 times the next.
   */
  static double[] inPowers(double[][] factors, double n, double sign) {
    double[] coefficients = coefficients(factors, n, sign);
    double[] powers = new double[coefficients.length];
    for (int j = coefficients.length - 1; j >= 0; j--) {
      for (int k = 0; k <= j; k++) {
        powers[k] += coefficients[j] * CHEBYSHEV[j][k];
      }
    }
    return powers;
  }

  static KruegerSeries sphereToEllipsoid(double n) {
    return new KruegerSeries(ALPHA, n, 1);
  }

  static KruegerSeries ellipsoidToSphere(double n) {
    return new KruegerSeries(BETA, n, -1);
  }

  /** Adds the sum to {@code etaXi} = (η, ξ). */
  void addTo(double[] etaXi, double sin2Xi, double cos2Xi, double sinh2Eta, double cosh2Eta) {
    double[] c = powers;
    double cosRe = cos2Xi * cosh2Eta;
    double cosIm = -sin2Xi * sinh2Eta;
    double squareRe = cosRe * cosRe - cosIm * cosIm;
    double squareIm = 2 * cosRe * cosIm;
    double highRe = c[4] + c[5] * cosRe;
    double highIm = c[5] * cosIm;
    double middleRe = c[2] + c[3] * cosRe + (squareRe * highRe - squareIm * highIm);
    double middleIm = c[3] * cosIm + (squareRe * highIm + squareIm * highRe);
    double re = c[0] + c[1] * cosRe + (squareRe * middleRe - squareIm * middleIm);
    double im = c[1] * cosIm + (squareRe * middleIm + squareIm * middleRe);
    double sinRe = sin2Xi * cosh2Eta;
    double sinIm = cos2Xi * sinh2Eta;
    etaXi[0] += sinRe * im + sinIm * re;
    etaXi[1] += sinRe * re - sinIm * im;
  }

  /** The rotation and scale that the series adds at ζ: its derivative. */
  Distortion distortion(double xi, double eta) {
    double cos2Re = StrictMath.cos(2 * xi) * StrictMath.cosh(2 * eta);
    double cos2Im = -StrictMath.sin(2 * xi) * StrictMath.sinh(2 * eta);
    double p = 1;
    double q = 0;
    // cos 2jζ, by Chebyshev's recurrence.
    double[] re = {1, cos2Re};
    double[] im = {0, cos2Im};
    for (int j = 1; j <= coefficients.length; j++) {
      int current = j % 2;
      p += 2 * j * coefficients[j - 1] * re[current];
      q -= 2 * j * coefficients[j - 1] * im[current];
      re[1 - current] = 2 * (cos2Re * re[current] - cos2Im * im[current]) - re[1 - current];
      im[1 - current] = 2 * (cos2Re * im[current] + cos2Im * re[current]) - im[1 - current];
    }
    return new Distortion(Math.toDegrees(StrictMath.atan2(q, p)), Math.sqrt(p * p + q * q));
  }
}
