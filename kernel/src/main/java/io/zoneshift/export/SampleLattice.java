package io.zoneshift.export;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Holds a map's three values at the nodes of a rectangle, which count from its south-west corner.
 * Where the map ends, its values are continued for two more nodes. Not thread-safe.
 */
final class SampleLattice {
  private static final int VALUES = 3;
  // Enough to give four corners to every cell that a ragged edge runs through.
  private static final int RINGS = 2;

  private final Envelope box;
  private final int columns;
  private final int rows;
  private final double[] values;
  private final BitSet sampled = new BitSet();

  /**
   * Samples so many cells each way.
   *
   * @param map replaces a node's place, at height 0, by its values; false if it has none
   */
  SampleLattice(Envelope box, int columns, int rows, Predicate<double[]> map) {
    this.box = box;
    this.columns = columns;
    this.rows = rows;
    values = new double[VALUES * nodes()];
    Arrays.fill(values, Double.NaN);
    IntStream.range(0, nodes())
        .parallel()
        .forEach(
            node -> {
              double[] point = {east(columnOf(node)), north(rowOf(node)), 0};
              if (map.test(point)) {
                System.arraycopy(point, 0, values, VALUES * node, VALUES);
              }
            });
    IntStream.range(0, nodes()).filter(this::isKnown).forEach(sampled::set);
    for (int ring = 0; ring < RINGS; ring++) {
      extend(true);
    }
  }

  /**
   * Samples about {@code fineness} squared cells that are near to squares.
   *
   * @param eastScale the length of a unit east, in units north
   */
  static SampleLattice ofSquares(
      Envelope box, double eastScale, double fineness, Predicate<double[]> map) {
    double cells = fineness * fineness;
    double wide = fineness * Math.sqrt(eastScale * box.getWidth() / box.getHeight());
    int columns = (int) Math.max(2, Math.min(cells / 2, wide));
    return new SampleLattice(box, columns, (int) Math.max(2, cells / columns), map);
  }

  /** Gives values to the nodes beside those that have some: along their slope, or level. */
  void extend(boolean sloping) {
    int[] missing = IntStream.range(0, nodes()).filter(node -> !isKnown(node)).toArray();
    double[][] found =
        IntStream.of(missing).mapToObj(node -> continued(node, sloping)).toArray(double[][]::new);
    for (int i = 0; i < missing.length; i++) {
      System.arraycopy(found[i], 0, values, VALUES * missing[i], VALUES);
    }
  }

  /** The mean over all eight directions that lead to values; NaN if none does. */
  private double[] continued(int node, boolean sloping) {
    double[] sum = new double[VALUES];
    int count = 0;
    for (int east = -1; east <= 1; east++) {
      for (int north = -1; north <= 1; north++) {
        int reach = sloping ? 2 : 1;
        int near = node(columnOf(node) + east, rowOf(node) + north);
        int far = node(columnOf(node) + reach * east, rowOf(node) + reach * north);
        if (far >= 0 && isKnown(near) && isKnown(far)) {
          count++;
          for (int i = 0; i < VALUES; i++) {
            sum[i] += 2 * value(near, i) - value(far, i);
          }
        }
      }
    }
    for (int i = 0; i < VALUES; i++) {
      sum[i] /= count;
    }
    return sum;
  }

  /** Probes where interpolation misses most: at the centres of cells, and of their sides. */
  void probe(DifferenceGauge gauge) {
    double[] atNodes = IntStream.rangeClosed(0, columns).mapToDouble(this::east).toArray();
    double[] between = IntStream.range(0, columns).mapToDouble(i -> east(i + 0.5)).toArray();
    for (int row = 0; row <= rows; row++) {
      gauge.probe(between, north(row));
      if (row < rows) {
        gauge.probe(between, north(row + 0.5));
        gauge.probe(atNodes, north(row + 0.5));
      }
    }
  }

  Envelope box() {
    return box;
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  int nodes() {
    return (columns + 1) * (rows + 1);
  }

  /** A node's index, or -1 beyond the rectangle. */
  int node(int column, int row) {
    return column < 0 || column > columns || row < 0 || row > rows
        ? -1
        : row * (columns + 1) + column;
  }

  int columnOf(int node) {
    return node % (columns + 1);
  }

  int rowOf(int node) {
    return node / (columns + 1);
  }

  double east(double column) {
    return Math.min(box.getMaxX(), box.getMinX() + box.getWidth() * column / columns);
  }

  double north(double row) {
    return Math.min(box.getMaxY(), box.getMinY() + box.getHeight() * row / rows);
  }

  double value(int node, int component) {
    return values[VALUES * node + component];
  }

  /** Whether a node has values, the map's own or continued ones. */
  boolean isKnown(int node) {
    return !Double.isNaN(value(node, 0));
  }

  /** Whether a node's values are the map's own. */
  boolean isSampled(int node) {
    return sampled.get(node);
  }
}
