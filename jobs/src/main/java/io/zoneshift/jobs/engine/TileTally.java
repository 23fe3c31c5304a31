package io.zoneshift.jobs.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of one tile. Its sample is the westernmost and the easternmost point as converted: they
 * lie near the edge, where a series errs most, and in both zones of a divided tile.
 */
final class TileTally implements Serializable {
  /** Where the converted point begins in a sample, after the source's three coordinates. */
  static final int IMAGE = 3;

  final long id;
  long rows;
  // How many unbroken runs of rows the tile has in the input's files.
  long runs;

  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private final double[] western = new double[2 * IMAGE];
  private final double[] eastern = new double[2 * IMAGE];

  TileTally(long id) {
    this.id = id;
  }

  /** Whether a point with this converted easting could join the sample. */
  boolean wants(double easting) {
    return easting <= least || easting >= most;
  }

  /** Ties go by the other coordinates, so that the order of rows does not matter. */
  void offer(double[] point) {
    double easting = point[IMAGE];
    if (easting < least || (easting == least && Arrays.compare(point, western) < 0)) {
      least = easting;
      System.arraycopy(point, 0, western, 0, western.length);
    }
    if (easting > most || (easting == most && Arrays.compare(point, eastern) > 0)) {
      most = easting;
      System.arraycopy(point, 0, eastern, 0, eastern.length);
    }
  }

  void merge(TileTally other) {
    rows += other.rows;
    runs += other.runs;
    other.sample().forEach(this::offer);
  }

  List<double[]> sample() {
    return least <= most ? List.of(western, eastern) : List.of();
  }
}
