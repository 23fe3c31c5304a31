package io.zoneshift.jobs.engine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Counts the rows of one tile, and keeps its westernmost and easternmost converted point as its
 * sample. They lie near the edge, where a series errs most, and in both zones of a divided tile.
 */
final class TileTally implements Serializable {
  final long id;
  long rows;
  // How many unbroken runs of rows the tile has in the input's files.
  long runs;

  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private final SamplePoint western = new SamplePoint();
  private final SamplePoint eastern = new SamplePoint();

  TileTally(long id) {
    this.id = id;
  }

  /** Whether a point with this converted easting could join the sample. */
  boolean wants(double easting) {
    return easting <= least || easting >= most;
  }

  /**
   * Ties go by the other coordinates, so that the order of rows does not matter.
   *
   * @param taken is told of each point of the sample that now has these coordinates
   */
  void offer(double[] point, Consumer<SamplePoint> taken) {
    double easting = point[SamplePoint.IMAGE];
    if (easting < least || (easting == least && Arrays.compare(point, western.coordinates) < 0)) {
      least = easting;
      System.arraycopy(point, 0, western.coordinates, 0, point.length);
      taken.accept(western);
    }
    if (easting > most || (easting == most && Arrays.compare(point, eastern.coordinates) > 0)) {
      most = easting;
      System.arraycopy(point, 0, eastern.coordinates, 0, point.length);
      taken.accept(eastern);
    }
  }

  void merge(TileTally other) {
    rows += other.rows;
    runs += other.runs;
    for (SamplePoint theirs : other.sample()) {
      offer(
          theirs.coordinates,
          own -> {
            own.source = theirs.source;
            own.name = theirs.name;
          });
    }
  }

  List<SamplePoint> sample() {
    return least <= most ? List.of(western, eastern) : List.of();
  }
}
