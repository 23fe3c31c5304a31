package io.zoneshift.geodesy;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Tells whether a point lies in any of some polygons, or near one. Their edges are listed by the
 * strips of northing that they cross, so a point meets only a few. Immutable.
 */
public final class PolygonIndex {
  // Each edge is the east and north of its start, and those of its end.
  private static final int EDGE = 4;
  // Long edges are listed in many strips. So many times on average is enough.
  private static final int LISTINGS_PER_EDGE = 4;

  private final double[] edges;
  private final double south;
  private final double north;
  private final int[][] strips;

  /** Shells must run counterclockwise and holes clockwise. The edges must span some northing. */
  public PolygonIndex(double[] edges) {
    this.edges = edges;
    int count = edges.length / EDGE;
    DoubleSummaryStatistics range =
        IntStream.range(0, count).mapToDouble(edge -> edges[EDGE * edge + 1]).summaryStatistics();
    south = range.getMin();
    north = range.getMax();
    double crossings =
        IntStream.range(0, count)
                .mapToDouble(edge -> Math.abs(edges[EDGE * edge + 3] - edges[EDGE * edge + 1]))
                .sum()
            / (north - south);
    strips = new int[1 + (int) Math.min(count, LISTINGS_PER_EDGE * (double) count / crossings)][];
    int[] sizes = new int[strips.length];
    forEachListing((strip, edge) -> sizes[strip]++);
    Arrays.setAll(strips, strip -> new int[sizes[strip]]);
    forEachListing((strip, edge) -> strips[strip][--sizes[strip]] = edge);
  }

  private interface Listing {
    void take(int strip, int edge);
  }

  private void forEachListing(Listing action) {
    for (int at = 0; at < edges.length; at += EDGE) {
      int last = stripOf(Math.max(edges[at + 1], edges[at + 3]));
      for (int strip = stripOf(Math.min(edges[at + 1], edges[at + 3])); strip <= last; strip++) {
        action.take(strip, at);
      }
    }
  }

  private int stripOf(double northing) {
    int strip = (int) ((northing - south) / (north - south) * strips.length);
    return Math.max(0, Math.min(strips.length - 1, strip));
  }

  /** By the winding number, so that polygons may overlap. */
  public boolean contains(double easting, double northing) {
    int winding = 0;
    for (int at : strips[stripOf(northing)]) {
      boolean startsBelow = edges[at + 1] <= northing;
      if (startsBelow != (edges[at + 3] <= northing)) {
        double side =
            (edges[at + 2] - edges[at]) * (northing - edges[at + 1])
                - (easting - edges[at]) * (edges[at + 3] - edges[at + 1]);
        winding += startsBelow ? (side > 0 ? 1 : 0) : (side < 0 ? -1 : 0);
      }
    }
    return winding > 0;
  }

  /** Whether an edge comes within so many metres, where a unit each way has so many. */
  public boolean isNearEdge(
      double easting, double northing, double metres, double eastMetres, double northMetres) {
    int last = stripOf(northing + metres / northMetres);
    for (int strip = stripOf(northing - metres / northMetres); strip <= last; strip++) {
      for (int at : strips[strip]) {
        double x = (edges[at] - easting) * eastMetres;
        double y = (edges[at + 1] - northing) * northMetres;
        double dx = (edges[at + 2] - edges[at]) * eastMetres;
        double dy = (edges[at + 3] - edges[at + 1]) * northMetres;
        double along = -(x * dx + y * dy) / Math.max(Double.MIN_NORMAL, dx * dx + dy * dy);
        x += Math.max(0, Math.min(1, along)) * dx;
        y += Math.max(0, Math.min(1, along)) * dy;
        if (x * x + y * y <= metres * metres) {
          return true;
        }
      }
    }
    return false;
  }
}
