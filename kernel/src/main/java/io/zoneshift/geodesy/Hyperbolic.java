package io.zoneshift.geodesy;

/** Computes the inverse hyperbolic functions that StrictMath lacks, accurate near zero too. */
final class Hyperbolic {
  private Hyperbolic() {}

  static double asinh(double sinh) {
    return Double.isInfinite(sinh) ? sinh : asinh(sinh, Math.sqrt(1 + sinh * sinh));
  }

  static double asinh(double sinh, double cosh) {
    if (Math.abs(sinh) <= 0.2) {
      return 2 * Elementary.smallAtanh(sinh / (1 + cosh));
    }
    return Math.copySign(StrictMath.log1p(Math.abs(sinh) + sinh * sinh / (1 + cosh)), sinh);
  }

  static double atanh(double tanh) {
    return StrictMath.log1p(2 * tanh / (1 - tanh)) / 2;
  }
}
