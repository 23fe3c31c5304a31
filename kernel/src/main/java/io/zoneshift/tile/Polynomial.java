package io.zoneshift.tile;

/**
 * Evaluates two real polynomials of degree 4 or 5 in a point's offsets x and y from a tile's
 * centre, for a chain that is smooth but not conformal. Immutable.
 */
final class Polynomial extends Patch {
  private static final int QUARTIC_TERMS = 15;

  private final boolean quintic;
  // The easting's factors at even places and the northing's at odd ones, in the order of term().
  private final double[] factors;

  Polynomial(Square square, double[] factors) {
    super(square.id(), square.east(0), square.north(0));
    quintic = factors.length > 2 * QUARTIC_TERMS;
    this.factors = factors;
  }

  /** The place of xⁱyʲ among the terms: by degree, then by the power of y. */
  static int term(int i, int j) {
    return (i + j) * (i + j + 1) / 2 + j;
  }

  @Override
  double easting(double east, double north) {
    return sum(0, east - centreEast, north - centreNorth);
  }

  @Override
  double northing(double east, double north) {
    return sum(1, east - centreEast, north - centreNorth);
  }

  @Override
  void convert(double[] east, int eastIndex, double[] north, int northIndex) {
    double x = east[eastIndex] - centreEast;
    double y = north[northIndex] - centreNorth;
    double easting = sum(0, x, y);
    double northing = sum(1, x, y);
    east[eastIndex] = easting;
    north[northIndex] = northing;
  }

  @Override
  void convertRun(double[] east, double[] north, int from, int count, Lanes lanes) {
    if (quintic) {
      for (int i = from; i < from + count; i++) {
        convert(east, i, north, i);
      }
      return;
    }
    lanes.load(east, north, from, count, centreEast, centreNorth);
    sumRun(0, lanes, count);
    System.arraycopy(lanes.a, 0, east, from, count);
    sumRun(1, lanes, count);
    System.arraycopy(lanes.a, 0, north, from, count);
  }

  /** The operations of {@link #sum}, in their order, a few to a loop. */
  private void sumRun(int axis, Lanes lanes, int count) {
    double[] c = factors;
    double[] x = lanes.east;
    double[] y = lanes.north;
    double[] sum = lanes.a;
    double c28 = c[28 + axis];
    double c18 = c[18 + axis];
    double c26 = c[26 + axis];
    double c10 = c[10 + axis];
    double c16 = c[16 + axis];
    double c24 = c[24 + axis];
    for (int i = 0; i < count; i++) {
      sum[i] = c10 + x[i] * (c16 + x[i] * c24) + y[i] * (c18 + x[i] * c26 + y[i] * c28);
    }
    addRow(lanes, c[4 + axis], c[8 + axis], c[14 + axis], c[22 + axis], count);
    double c0 = c[axis];
    double c2 = c[2 + axis];
    double c6 = c[6 + axis];
    double c12 = c[12 + axis];
    double c20 = c[20 + axis];
    for (int i = 0; i < count; i++) {
      sum[i] = c0 + (x[i] * (c2 + x[i] * (c6 + x[i] * (c12 + x[i] * c20))) + y[i] * sum[i]);
    }
  }

  private static void addRow(Lanes lanes, double c0, double c1, double c2, double c3, int count) {
    double[] x = lanes.east;
    double[] y = lanes.north;
    double[] sum = lanes.a;
    for (int i = 0; i < count; i++) {
      sum[i] = c0 + x[i] * (c1 + x[i] * (c2 + x[i] * c3)) + y[i] * sum[i];
    }
  }

  /** Horner's rule in y, over rows in x that the processor can work on side by side. */
  private double sum(int axis, double x, double y) {
    double[] c = factors;
    double row4 = c[28 + axis];
    double row3 = c[18 + axis] + x * c[26 + axis];
    double row2 = c[10 + axis] + x * (c[16 + axis] + x * c[24 + axis]);
    double row1 = c[4 + axis] + x * (c[8 + axis] + x * (c[14 + axis] + x * c[22 + axis]));
    double row0 = x * (c[2 + axis] + x * (c[6 + axis] + x * (c[12 + axis] + x * c[20 + axis])));
    double small = row0 + y * (row1 + y * (row2 + y * (row3 + y * row4)));
    return c[axis] + (quintic ? small + fifthDegree(axis, x, y) : small);
  }

  private double fifthDegree(int axis, double x, double y) {
    double[] c = factors;
    double x2 = x * x;
    double y2 = y * y;
    return x2 * x2 * (c[30 + axis] * x + c[32 + axis] * y)
        + x2 * y2 * (c[34 + axis] * x + c[36 + axis] * y)
        + y2 * y2 * (c[38 + axis] * x + c[40 + axis] * y);
  }
}
