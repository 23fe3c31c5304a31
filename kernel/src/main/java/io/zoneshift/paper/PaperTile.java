package io.zoneshift.paper;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.tile.Series;
import io.zoneshift.tile.TileGrid;
import org.jspecify.annotations.Nullable;

/**
 * Converts the points of one tile by one {@link Formula}. Lengths are in each CRS's unit.
 * Immutable; converting allocates nothing.
 */
public final class PaperTile {
  /** The spacing of the lattice that stands for Hunger's chart, in metres. */
  public static final double LATTICE_METRES = 500;

  // The error is sampled at so many places along each side of the tile, and may be a little more
  // between.
  private static final int SAMPLES = 9;
  private static final double BETWEEN_SAMPLES = 1.02;
  private static final double ROUNDING_METRES = 1e-6;

  private final Formula formula;
  private final Series series;
  private final double half;
  private final double spacing;
  private final double targetUnit;
  private final Complex origin;
  private final Complex factor;
  private final Complex second;
  private final Complex third;
  private final @Nullable ZoneReductions reducer;

  public PaperTile(Formula formula, Series series, ProjectedCrs source, ProjectedCrs target) {
    this.formula = formula;
    this.series = series;
    half = TileGrid.SIDE / 2 / source.axes().metresPerUnit();
    spacing = LATTICE_METRES / source.axes().metresPerUnit();
    targetUnit = target.axes().metresPerUnit();
    Complex north = image(half, 0);
    Complex south = image(-half, 0);
    origin = formula.usesBaseline() ? north.plus(south).times(0.5) : term(0);
    factor = formula.usesBaseline() ? north.minus(south).times(0.5 / half) : term(1);
    second = formula == Formula.SCHROEDER_KAESTNER ? new Complex(0, term(2).im()) : term(2);
    third = term(3);
    reducer =
        formula.needsMeridians()
            ? ZoneReductions.of(source, target, centre().point(), origin.point())
            : null;
  }

  private Complex term(int power) {
    return new Complex(series.realParts()[power], series.imaginaryParts()[power]);
  }

  /** The true image of the point so far north and east of the centre. */
  public Complex image(double x, double y) {
    double east = series.centreEast() + y;
    double north = series.centreNorth() + x;
    return new Complex(series.northing(east, north), series.easting(east, north));
  }

  public Complex centre() {
    return new Complex(series.centreNorth(), series.centreEast());
  }

  /** Half of the tile's side. */
  public double half() {
    return half;
  }

  /** The similarity's image of the centre. */
  public Complex origin() {
    return origin;
  }

  /** The similarity's scale and rotation. */
  public Complex factor() {
    return factor;
  }

  /** c₂, which is −(k_ξ + i·k_η). */
  public Complex second() {
    return second;
  }

  /** Writes a point's image under the similarity alone. */
  public void similarity(double east, double north, double[] result) {
    result[0] = 0;
    result[1] = 0;
    addSimilarity(north - series.centreNorth(), east - series.centreEast(), result);
  }

  /** Writes a point's image. */
  public void convert(double east, double north, double[] result) {
    double x = north - series.centreNorth();
    double y = east - series.centreEast();
    residual(x, y, result);
    addSimilarity(x, y, result);
  }

  private void addSimilarity(double x, double y, double[] sum) {
    sum[0] = origin.im() + (factor.re() * y + factor.im() * x + sum[0]);
    sum[1] = origin.re() + (factor.re() * x - factor.im() * y + sum[1]);
  }

  /** Writes the residual, east first, so far north and east of the centre. */
  public void residual(double x, double y, double[] result) {
    if (formula == Formula.HUNGER) {
      result[0] = readChart(x, y, true);
      result[1] = readChart(x, y, false);
    } else if (reducer != null) {
      reducer.correction(x, y, formula == Formula.HUNGARIAN, result);
      multiply(result, factor.re() * x - factor.im() * y, factor.re() * y + factor.im() * x);
    } else if (formula == Formula.SIMILARITY) {
      result[0] = 0;
      result[1] = 0;
    } else {
      boolean extended = formula == Formula.HUNGER_EXTENDED;
      result[0] = second.im() + (extended ? third.re() * y + third.im() * x : 0);
      result[1] = second.re() + (extended ? third.re() * x - third.im() * y : 0);
      multiply(result, x * x - y * y - (formula == Formula.YE ? 0 : half * half), 2 * x * y);
    }
  }

  private static void multiply(double[] eastFirst, double re, double im) {
    double east = eastFirst[0];
    eastFirst[0] = eastFirst[1] * im + east * re;
    eastFirst[1] = eastFirst[1] * re - east * im;
  }

  /** Bilinear between the four nodes around a place. */
  private double readChart(double x, double y, boolean eastward) {
    double row = Math.floor(x / spacing);
    double column = Math.floor(y / spacing);
    double across = y / spacing - column;
    double below =
        (1 - across) * node(row, column, eastward) + across * node(row, column + 1, eastward);
    double above =
        (1 - across) * node(row + 1, column, eastward)
            + across * node(row + 1, column + 1, eastward);
    return below + (x / spacing - row) * (above - below);
  }

  /** Eq. 18 at a node. Stored, the 2,401 nodes of every tile of a country would fill the heap. */
  private double node(double row, double column, boolean eastward) {
    double x = row * spacing;
    double y = column * spacing;
    double re = x * x - y * y - half * half;
    return eastward
        ? second.re() * 2 * x * y + second.im() * re
        : second.re() * re - second.im() * 2 * x * y;
  }

  /** No point of the tile is further from its true image, in metres. Slow. */
  public double errorBound() {
    double largest = 0;
    double[] found = new double[2];
    for (int i = 0; i < SAMPLES * SAMPLES; i++) {
      double x = half * (2.0 * (i % SAMPLES) / (SAMPLES - 1) - 1);
      double y = half * (2.0 * Math.floorDiv(i, SAMPLES) / (SAMPLES - 1) - 1);
      convert(series.centreEast() + y, series.centreNorth() + x, found);
      largest = Math.max(largest, Complex.of(found).minus(image(x, y)).abs());
    }
    // The samples are nodes of the lattice, between which a chord leaves its parabola.
    double reading = formula == Formula.HUNGER ? second.abs() * spacing * spacing / 4 : 0;
    return targetUnit * (BETWEEN_SAMPLES * largest + reading) + ROUNDING_METRES;
  }
}
