package io.zoneshift.shift;

import io.zoneshift.grid.Segments;
import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * Tells whether a point is where a fit holds: in the convex hull of its points on a plane, or in a
 * margin around that. Immutable.
 */
public final class Coverage implements Serializable {
  private final double[][] corners;
  private final double margin;

  /**
   * Takes over the array.
   *
   * @param corners counterclockwise, in metres
   */
  public Coverage(double[][] corners, double margin) {
    this.corners = corners;
    this.margin = margin;
  }

  /** The box around it: west, south, east and north. */
  public List<Double> extent() {
    DoubleSummaryStatistics east = Stream.of(corners).mapToDouble(c -> c[0]).summaryStatistics();
    DoubleSummaryStatistics north = Stream.of(corners).mapToDouble(c -> c[1]).summaryStatistics();
    return List.of(
        east.getMin() - margin,
        north.getMin() - margin,
        east.getMax() + margin,
        north.getMax() + margin);
  }

  /** Whether it holds a point and all within so many metres of it. */
  public boolean holds(double east, double north, double around) {
    boolean inside = true;
    for (int i = 0; i < corners.length && inside; i++) {
      inside = Segments.turn(corners[i], after(i), east, north) >= 0;
    }
    if (inside && around <= margin) {
      return true;
    }
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < corners.length; i++) {
      nearest = Math.min(nearest, Segments.distanceSquared(corners[i], after(i), east, north));
    }
    return (inside ? -Math.sqrt(nearest) : Math.sqrt(nearest)) + around <= margin;
  }

  private double[] after(int corner) {
    return corners[corner + 1 == corners.length ? 0 : corner + 1];
  }
}
