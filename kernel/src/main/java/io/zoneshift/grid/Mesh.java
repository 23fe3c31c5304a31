package io.zoneshift.grid;

import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Interpolates values linearly over triangles. Beyond them it can give those of the nearest point
 * of their boundary, so that there is no step anywhere. Immutable; a look-up allocates nothing.
 */
public final class Mesh {
  // Lets a point on an edge belong to a triangle whichever way it rounds.
  private static final double SLACK = 1e-12;
  private static final double SLOPE_SLACK = 1e-3;

  private final double[][] vertices;
  private final int[][] triangles;
  private final int[][] boundary;
  private final double reach;
  private final Buckets buckets;

  /**
   * Takes over the arrays.
   *
   * @param vertices east, north and two or more values of each
   * @param triangles three vertices each, counterclockwise; any other covers nothing
   */
  public Mesh(double[][] vertices, int[][] triangles) {
    this(vertices, triangles, 0);
  }

  /** The same, where a triangle also covers the places that no other does within a reach of it. */
  Mesh(double[][] vertices, int[][] triangles, double reach) {
    this.reach = reach;
    this.vertices = vertices;
    this.triangles = triangles;
    boundary = boundaryOf(triangles);
    buckets =
        new Buckets(
            Stream.of(triangles).map(this::box).toArray(double[][]::new),
            1 + (int) (2 * Math.sqrt(triangles.length)));
  }

  private double[] box(int[] triangle) {
    double[] a = vertices[triangle[0]];
    double[] b = vertices[triangle[1]];
    double[] c = vertices[triangle[2]];
    return new double[] {
      Math.min(a[0], Math.min(b[0], c[0])) - reach,
      Math.min(a[1], Math.min(b[1], c[1])) - reach,
      Math.max(a[0], Math.max(b[0], c[0])) + reach,
      Math.max(a[1], Math.max(b[1], c[1])) + reach
    };
  }

  /** The edges that only one triangle has. */
  public static int[][] boundaryOf(int[][] triangles) {
    long[] edges = new long[3 * triangles.length];
    Arrays.setAll(edges, i -> edge(triangles[i / 3][i % 3], triangles[i / 3][(i + 1) % 3]));
    Arrays.sort(edges);
    return LongStream.of(edges)
        .mapToObj(edge -> new int[] {(int) (edge >> 32), (int) edge})
        .filter(ends -> Arrays.binarySearch(edges, edge(ends[1], ends[0])) < 0)
        .toArray(int[][]::new);
  }

  private static long edge(int from, int to) {
    return (long) from << 32 | to;
  }

  /** Writes the values at a place, as many as fit. */
  public void valuesAt(double east, double north, double[] values) {
    if (!interpolate(east, north, values)) {
      extrapolate(east, north, values);
    }
  }

  /** Writes the values at a place, as many as fit, if a triangle covers it. */
  public boolean interpolate(double east, double north, double[] values) {
    int[] candidates = buckets.near(east, north);
    for (int index : candidates) {
      if (interpolateIn(triangles[index], SLACK, east, north, values)) {
        return true;
      }
    }
    return reach > 0 && interpolateOnEdge(candidates, east, north, values);
  }

  /** If the place is outside the triangle by no more than a share of its size. */
  private boolean interpolateIn(
      int[] triangle, double slack, double east, double north, double[] values) {
    double[] a = vertices[triangle[0]];
    double[] b = vertices[triangle[1]];
    double[] c = vertices[triangle[2]];
    double area = Segments.turn(a, b, c[0], c[1]);
    double ofB = Segments.turn(c, a, east, north);
    double ofC = Segments.turn(a, b, east, north);
    double least = -slack * area;
    if (!(area > 0 && ofB >= least && ofC >= least && area - ofB - ofC >= least)) {
      return false;
    }
    for (int i = 2; i < a.length && i - 2 < values.length; i++) {
      values[i - 2] = a[i] + (ofB * (b[i] - a[i]) + ofC * (c[i] - a[i])) / area;
    }
    return true;
  }

  private boolean interpolateOnEdge(int[] candidates, double east, double north, double[] values) {
    for (int index : candidates) {
      for (int corner = 0; corner < 3; corner++) {
        double[] from = vertices[triangles[index][corner]];
        double[] to = vertices[triangles[index][(corner + 1) % 3]];
        if (Segments.distanceSquared(from, to, east, north) <= reach * reach) {
          // Offsets from metres to degrees are steep, so the slope goes on, unless it is a
          // sliver's.
          if (!interpolateIn(triangles[index], SLOPE_SLACK, east, north, values)) {
            valuesAlong(from, to, Segments.nearestShare(from, to, east, north), values);
          }
          return true;
        }
      }
    }
    return false;
  }

  private static void valuesAlong(double[] from, double[] to, double share, double[] values) {
    for (int i = 2; i < from.length && i - 2 < values.length; i++) {
      values[i - 2] = from[i] + share * (to[i] - from[i]);
    }
  }

  /** Whether every triangle over a place, those turned over too, has about these values there. */
  public boolean agrees(double east, double north, double first, double second, double slack) {
    for (int index : buckets.near(east, north)) {
      double[] a = vertices[triangles[index][0]];
      double[] b = vertices[triangles[index][1]];
      double[] c = vertices[triangles[index][2]];
      double area = Segments.turn(a, b, c[0], c[1]);
      double ofB = Segments.turn(c, a, east, north) / area;
      double ofC = Segments.turn(a, b, east, north) / area;
      if (Math.min(Math.min(ofB, ofC), 1 - ofB - ofC) >= -SLACK
          && Math.abs(a[2] + ofB * (b[2] - a[2]) + ofC * (c[2] - a[2]) - first)
                  + Math.abs(a[3] + ofB * (b[3] - a[3]) + ofC * (c[3] - a[3]) - second)
              > slack) {
        return false;
      }
    }
    return true;
  }

  private void extrapolate(double east, double north, double[] values) {
    values[0] = Double.NaN;
    values[1] = Double.NaN;
    double nearest = Double.POSITIVE_INFINITY;
    for (int[] edge : boundary) {
      double[] from = vertices[edge[0]];
      double[] to = vertices[edge[1]];
      double distance = Segments.distanceSquared(from, to, east, north);
      if (distance < nearest) {
        nearest = distance;
        valuesAlong(from, to, Segments.nearestShare(from, to, east, north), values);
      }
    }
  }
}
