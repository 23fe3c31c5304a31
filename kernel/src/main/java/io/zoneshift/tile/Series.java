package io.zoneshift.tile;

import io.zoneshift.crs.Translation;

/**
 * Evaluates Ye's series for a change of zone: z₂ = c₀ + c₁·Δz + c₂·Δz² + c₃·Δz³ + c₄·Δz⁴, where z =
 * northing + i·easting and Δz is taken from a tile's centre. The first two terms are the planar
 * similarity, the rest the residual. Lengths are in each CRS's own unit. Immutable.
 */
public final class Series extends Patch {
  /** The number of coefficients. */
  public static final int TERMS = 5;

  // Fields rather than arrays, so that a tile is one run of memory with no bounds to check.

  private final double re0;
  private final double im0;
  private final double re1;
  private final double im1;
  private final double re2;
  private final double im2;
  private final double re3;
  private final double im3;
  private final double re4;
  private final double im4;

  Series(long id, double centreEast, double centreNorth, double[] re, double[] im) {
    super(id, centreEast, centreNorth);
    re0 = re[0];
    im0 = im[0];
    re1 = re[1];
    im1 = im[1];
    re2 = re[2];
    im2 = im[2];
    re3 = re[3];
    im3 = im[3];
    re4 = re[4];
    im4 = im[4];
  }

  /** A translation, expanded about a point. About (0, 0) it has the bits of a plain addition. */
  static Series of(long id, Translation translation, double east, double north) {
    return new Series(
        id,
        east,
        north,
        new double[] {north + translation.north(), 1, 0, 0, 0},
        new double[] {east + translation.east(), 0, 0, 0, 0});
  }

  @Override
  public double easting(double east, double north) {
    return im0 + sum(north - centreNorth, east - centreEast, true);
  }

  @Override
  public double northing(double east, double north) {
    return re0 + sum(north - centreNorth, east - centreEast, false);
  }

  @Override
  void convert(double[] east, int eastIndex, double[] north, int northIndex) {
    double easting = easting(east[eastIndex], north[northIndex]);
    double northing = northing(east[eastIndex], north[northIndex]);
    east[eastIndex] = easting;
    north[northIndex] = northing;
  }

  @Override
  void convertRun(double[] east, double[] north, int from, int count, Lanes lanes) {
    lanes.load(east, north, from, count, centreEast, centreNorth);
    square(lanes.north, lanes.east, lanes.u, lanes.v, count);
    combine(lanes, lanes.a, re2, re3, -im3, re4, -im4, count);
    combine(lanes, lanes.b, im2, im3, re3, im4, re4, count);
    finish(lanes, count);
    System.arraycopy(lanes.north, 0, north, from, count);
    System.arraycopy(lanes.east, 0, east, from, count);
  }

  private static void square(double[] x, double[] y, double[] u, double[] v, int count) {
    for (int i = 0; i < count; i++) {
      u[i] = (x[i] - y[i]) * (x[i] + y[i]);
    }
    for (int i = 0; i < count; i++) {
      v[i] = 2 * x[i] * y[i];
    }
  }

  private static void combine(
      Lanes lanes,
      double[] sum,
      double constant,
      double ofX,
      double ofY,
      double ofU,
      double ofV,
      int count) {
    double[] x = lanes.north;
    double[] y = lanes.east;
    double[] u = lanes.u;
    double[] v = lanes.v;
    for (int i = 0; i < count; i++) {
      sum[i] = constant + (ofX * x[i] + ofY * y[i]) + (ofU * u[i] + ofV * v[i]);
    }
  }

  private void finish(Lanes lanes, int count) {
    double[] x = lanes.north;
    double[] y = lanes.east;
    double[] u = lanes.u;
    double[] v = lanes.v;
    double[] a = lanes.a;
    double[] b = lanes.b;
    for (int i = 0; i < count; i++) {
      double real = a[i] * u[i] - b[i] * v[i];
      b[i] = a[i] * v[i] + b[i] * u[i];
      a[i] = real;
    }
    for (int i = 0; i < count; i++) {
      double real = re0 + (re1 * x[i] - im1 * y[i] + a[i]);
      y[i] = im0 + (re1 * y[i] + im1 * x[i] + b[i]);
      x[i] = real;
    }
  }

  public double centreEast() {
    return centreEast;
  }

  public double centreNorth() {
    return centreNorth;
  }

  /** One part of the sum without c₀, at Δz = x + iy. */
  private double sum(double x, double y, boolean imaginary) {
    // In Δz², so that the processor works on the parts side by side.
    double u = (x - y) * (x + y);
    double v = 2 * x * y;
    double a = re2 + (re3 * x - im3 * y) + (re4 * u - im4 * v);
    double b = im2 + (re3 * y + im3 * x) + (re4 * v + im4 * u);
    return imaginary ? re1 * y + im1 * x + (a * v + b * u) : re1 * x - im1 * y + (a * u - b * v);
  }

  /** Writes the image of a point under the similarity alone. */
  void evaluateSimilarity(double east, double north, double[] result) {
    double x = north - centreNorth;
    double y = east - centreEast;
    result[0] = im0 + (re1 * y + im1 * x);
    result[1] = re0 + (re1 * x - im1 * y);
  }

  /** The real parts of c₀ to c₄. */
  public double[] realParts() {
    return new double[] {re0, re1, re2, re3, re4};
  }

  /** The imaginary parts of c₀ to c₄. */
  public double[] imaginaryParts() {
    return new double[] {im0, im1, im2, im3, im4};
  }
}
