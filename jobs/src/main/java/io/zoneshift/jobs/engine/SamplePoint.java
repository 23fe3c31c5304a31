package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.layer.RowName;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Holds one row of a tile's sample, before and after conversion. Its {@link Tally} overwrites it
 * when a row lies nearer the tile's edge.
 */
final class SamplePoint implements Serializable {
  /** Where the converted point begins, after the source's three coordinates. */
  static final int IMAGE = 3;

  final double[] coordinates = new double[2 * IMAGE];

  /** The index of its CRS among the run's. */
  int source;

  RowName name = new RowName(0, null);

  /** Its place in the batch at hand, until it has been named; negative after that. */
  int row = -1;

  double[] given() {
    return Arrays.copyOf(coordinates, IMAGE);
  }

  double[] image() {
    return Arrays.copyOfRange(coordinates, IMAGE, coordinates.length);
  }
}
