package io.zoneshift.shift;

import io.zoneshift.grid.Segments;
import java.io.Serializable;

/**
 * Where a fit holds: the convex hull of its points on a plane, and a margin around it. Immutable.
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

  /** Whether it holds a point and all within so many metres of it. */
  public boolean holds(double east, double north, double around) {
    boolean inside = true;
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < corners.length; i++) {
      double[] from = corners[i];
      double[] to = corners[i + 1 == corners.length ? 0 : i + 1];
      inside &= Segments.turn(from, to, east, north) >= 0;
      nearest = Math.min(nearest, Segments.distanceSquared(from, to, east, north));
    }
    return (inside ? -Math.sqrt(nearest) : Math.sqrt(nearest)) + around <= margin;
  }
}
