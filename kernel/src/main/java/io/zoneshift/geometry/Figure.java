package io.zoneshift.geometry;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.definition.Outline;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads a geometry without converting it, to measure it or compare it with another. It is used
 * again for the next. For one thread.
 */
public final class Figure {
  // Beyond so many comparisons for each vertex, the search for its nearest gives up.
  private static final int MOST_NEIGHBOURS = 4096;
  private static final double SAME_AREA = 1e-9;

  private final Feature feature = new Feature();
  private final Vertices vertices = feature.vertices();

  /** Takes any form that {@link Features#add} does; false if it is malformed or empty. */
  public boolean read(byte[] geometry, boolean text) {
    feature.read(geometry, text);
    return feature.status() == StatusCode.OK && vertices.count > 0;
  }

  public double[] firstVertex() {
    return vertices.point(0);
  }

  /** Of its polygons, in the square of the unit. */
  public double area() {
    return vertices.area();
  }

  /** Those of its polygons. */
  public List<Outline.Ring> rings() {
    return IntStream.range(0, vertices.ringCount())
        .mapToObj(
            ring ->
                new Outline.Ring(
                    IntStream.range(2 * vertices.firstOfRing(ring), 2 * vertices.endOfRing(ring))
                        .mapToDouble(i -> (i % 2 == 0 ? vertices.east : vertices.north)[i / 2])
                        .toArray(),
                    vertices.isHole(ring)))
        .toList();
  }

  /**
   * In metres: of the vertices in turn if the two have as many, and else of each to the nearest of
   * the other's.
   */
  public double largestMoveTo(Figure other, Metric metric) {
    if (vertices.count != other.vertices.count) {
      return Math.max(farthestFrom(other, metric), other.farthestFrom(this, metric));
    }
    double largest = 0;
    for (int i = 0; i < vertices.count; i++) {
      largest = Math.max(largest, distance(i, other, i, metric));
    }
    // A ring that begins at another vertex, or runs the other way, has not moved.
    boolean same =
        largest > 0
            && Math.abs(area() - other.area()) <= SAME_AREA * area()
            && area() > 0
            && farthestFrom(other, metric) + other.farthestFrom(this, metric) == 0;
    return same ? 0 : largest;
  }

  /** The search spreads from the last vertex's nearest, and ends once it can't raise the result. */
  private double farthestFrom(Figure other, Metric metric) {
    int count = other.vertices.count;
    double largest = 0;
    for (int i = 0, near = 0; i < vertices.count; i++) {
      double least = Double.POSITIVE_INFINITY;
      for (int step = 0, from = near;
          step < Math.min(count, MOST_NEIGHBOURS) && least > largest;
          step++) {
        int candidate = Math.floorMod(from + (step % 2 == 0 ? -step : step + 1) / 2, count);
        double distance = distance(i, other, candidate, metric);
        if (distance < least) {
          least = distance;
          near = candidate;
        }
      }
      largest = Math.max(largest, least);
    }
    return largest;
  }

  private double distance(int vertex, Figure other, int theirs, Metric metric) {
    Vertices to = other.vertices;
    double level =
        metric.distance(
            vertices.east[vertex], vertices.north[vertex], to.east[theirs], to.north[theirs]);
    double rise = to.third[theirs] - vertices.third[vertex];
    return Double.isNaN(rise) ? level : StrictMath.hypot(level, rise);
  }
}
