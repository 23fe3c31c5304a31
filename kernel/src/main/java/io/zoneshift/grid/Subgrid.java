package io.zoneshift.grid;

import io.zoneshift.geodesy.Longitudes;
import java.io.Serializable;
import java.util.List;

/**
 * Interpolates bilinearly within one rectangle of a grid. Places are degrees. A node has a height
 * in metres, or offsets to the east and north in arc seconds; NaN is no data. Immutable.
 */
final class Subgrid implements Serializable {
  /** A point on the edge may come out of a projection a rounding error beyond it: 30 µm. */
  static final double EDGE_SLACK = 1e-6 / 3600;

  private final double middleLon;
  private final double middleLat;
  private final double halfWidth;
  private final double halfHeight;
  private final double columnsPerDegree;
  private final double rowsPerDegree;
  private final int columns;
  private final int cellsInRow;
  private final int cellsInColumn;
  private final int components;
  private final float[] values;

  /** Takes over the values, which run node by node. */
  Subgrid(NodeLattice lattice, int components, float[] values) {
    middleLon = Longitudes.normalize(lattice.middleLon());
    middleLat = lattice.middleLat();
    halfWidth = lattice.halfWidth();
    halfHeight = lattice.halfHeight();
    columnsPerDegree = 1 / lattice.lonStep();
    rowsPerDegree = 1 / lattice.latStep();
    columns = lattice.columns();
    cellsInRow = lattice.cellsInRow();
    cellsInColumn = lattice.rows() - 1;
    this.components = components;
    this.values = values;
  }

  List<Double> steps() {
    return List.of(1 / Math.abs(columnsPerDegree), 1 / Math.abs(rowsPerDegree));
  }

  /** West, south, east and north, with a margin, in the turn that is nearest to a longitude. */
  double[] box(double nearLon, double margin) {
    double middle = middleLon - 360 * Math.rint((middleLon - nearLon) / 360);
    return new double[] {
      middle - halfWidth - margin,
      middleLat - halfHeight - margin,
      middle + halfWidth + margin,
      middleLat + halfHeight + margin
    };
  }

  double middleLon() {
    return middleLon;
  }

  boolean holds(double lon, double lat) {
    return Math.abs(lat - middleLat) <= halfHeight + EDGE_SLACK
        && Math.abs(fromMiddle(lon)) <= halfWidth + EDGE_SLACK;
  }

  /** Whether another lies within it, give or take a rounded header. */
  boolean encloses(Subgrid other) {
    double slack = 1e-3 / Math.abs(rowsPerDegree);
    return Math.abs(other.middleLat - middleLat) + other.halfHeight <= halfHeight + slack
        && (halfWidth >= 180
            || Math.abs(fromMiddle(other.middleLon)) + other.halfWidth <= halfWidth + slack);
  }

  /** By how many degrees a place misses it, along the axis where it misses most. */
  double distance(double lon, double lat) {
    return Math.max(Math.abs(lat - middleLat) - halfHeight, Math.abs(fromMiddle(lon)) - halfWidth);
  }

  /**
   * Writes the values at a place that it holds. False if a corner that has weight there lacks data;
   * the values are then a guess from the other corners, or NaN.
   */
  boolean interpolate(double lon, double lat, double[] found) {
    return blend(fromMiddle(lon), lat - middleLat, found);
  }

  /** The same for any place, which is first moved to the nearest edge. */
  void guess(double lon, double lat, double[] found) {
    blend(clamp(fromMiddle(lon), halfWidth), clamp(lat - middleLat, halfHeight), found);
  }

  private boolean blend(double eastOfMiddle, double northOfMiddle, double[] found) {
    double x = eastOfMiddle * columnsPerDegree + 0.5 * cellsInRow;
    double y = northOfMiddle * rowsPerDegree + 0.5 * cellsInColumn;
    // The slack is less than a cell, so the cast gives no negative index.
    int column = Math.min((int) x, cellsInRow - 1);
    int row = Math.min((int) y, cellsInColumn - 1);
    double across = x - column;
    double up = y - row;
    int first = (row * columns + column) * components;
    int beside = (column + 1 == columns ? -column : 1) * components;
    double sum = bilinear(first, beside, across, up);
    found[0] = sum;
    if (components == 2) {
      found[1] = bilinear(first + 1, beside, across, up);
      sum += found[1];
    }
    return !Double.isNaN(sum) || blendKnown(first, beside, across, up, found);
  }

  private double bilinear(int first, int beside, double across, double up) {
    int above = first + columns * components;
    double lower = values[first] + across * ((double) values[first + beside] - values[first]);
    double upper = values[above] + across * ((double) values[above + beside] - values[above]);
    return lower + up * (upper - lower);
  }

  /** Leaves out the corners without data. One has no weight on a far side of its cell. */
  private boolean blendKnown(int first, int beside, double across, double up, double[] found) {
    boolean whole = true;
    for (int component = 0; component < components; component++) {
      double sum = 0;
      double weights = 0;
      for (int corner = 0; corner < 4; corner++) {
        double ofColumn = corner % 2 == 0 ? 1 - across : across;
        double ofRow = corner < 2 ? 1 - up : up;
        float value =
            values[first + corner % 2 * beside + corner / 2 * columns * components + component];
        if (Float.isNaN(value)) {
          whole &=
              ofColumn <= EDGE_SLACK * Math.abs(columnsPerDegree)
                  || ofRow <= EDGE_SLACK * Math.abs(rowsPerDegree);
        } else {
          sum += ofColumn * ofRow * value;
          weights += ofColumn * ofRow;
        }
      }
      found[component] = sum / weights;
    }
    return whole;
  }

  /** Taken the short way round, as a grid may cross 180°. */
  private double fromMiddle(double lon) {
    double offset = lon - middleLon;
    return Math.abs(offset) <= 180 ? offset : Longitudes.normalize(offset);
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
