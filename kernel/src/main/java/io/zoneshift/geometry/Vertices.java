package io.zoneshift.geometry;

import java.util.Arrays;
import java.util.BitSet;

/** Holds the vertices of one geometry, in arrays that the next one uses again. */
final class Vertices {
  double[] east = new double[64];
  double[] north = new double[64];
  double[] third = new double[64];

  // Whether a vertex is of the same point, line or polygon as the one before it.
  boolean[] joined = new boolean[64];
  int count;
  // Whether it has a polygon whose rings are curves, and so are not listed.
  boolean hasCurvePolygon;
  private boolean inPart;
  // The middle vertex of each circular arc.
  private final BitSet arcs = new BitSet();

  // For each ring: its first vertex, the one after its last, and -1 for a hole or else 1.
  private int[] rings = new int[12];
  private int ringsUsed;

  void clear() {
    count = 0;
    ringsUsed = 0;
    inPart = false;
    hasCurvePolygon = false;
    arcs.clear();
  }

  /** Takes another's coordinates and parts. */
  void copyOf(Vertices other) {
    clear();
    count = other.count;
    if (count > east.length) {
      resize(other.east.length);
    }
    System.arraycopy(other.east, 0, east, 0, count);
    System.arraycopy(other.north, 0, north, 0, count);
    System.arraycopy(other.third, 0, third, 0, count);
    System.arraycopy(other.joined, 0, joined, 0, count);
  }

  private void resize(int length) {
    east = Arrays.copyOf(east, length);
    north = Arrays.copyOf(north, length);
    third = Arrays.copyOf(third, length);
    joined = Arrays.copyOf(joined, length);
  }

  /** The third is NaN where the geometry has no Z. */
  void add(double x, double y, double z) {
    if (count == east.length) {
      resize(2 * count);
    }
    joined[count] = inPart;
    inPart = true;
    east[count] = x;
    north[count] = y;
    third[count++] = z;
  }

  double[] point(int index) {
    return new double[] {east[index], north[index], third[index]};
  }

  /** Ends a member of a collection. */
  void endPart() {
    inPart = false;
  }

  /** The vertex after the last of the part that a vertex begins. */
  int endOfPart(int first) {
    int end = first + 1;
    while (end < count && joined[end]) {
      end++;
    }
    return end;
  }

  /** Marks the vertices from one on as a string of circular arcs. */
  void endArcs(int first) {
    for (int middle = first + 1; middle + 1 < count; middle += 2) {
      arcs.set(middle);
    }
  }

  /** Marks the vertices from one on as a polygon's ring. */
  void endRing(int first, boolean hole) {
    if (ringsUsed == rings.length) {
      rings = Arrays.copyOf(rings, 2 * ringsUsed);
    }
    rings[ringsUsed++] = first;
    rings[ringsUsed++] = count;
    rings[ringsUsed++] = hole ? -1 : 1;
  }

  int ringCount() {
    return ringsUsed / 3;
  }

  boolean isHole(int ring) {
    return rings[3 * ring + 2] < 0;
  }

  int firstOfRing(int ring) {
    return rings[3 * ring];
  }

  int endOfRing(int ring) {
    return rings[3 * ring + 1];
  }

  /** Of the polygons with straight sides, in the square of the unit. */
  double area() {
    double area = 0;
    for (int ring = 0; ring < ringCount(); ring++) {
      area += rings[3 * ring + 2] * Math.abs(signedArea(ring));
    }
    return area;
  }

  /** Whether no shell runs clockwise, and no hole counterclockwise. */
  boolean isCounterclockwise() {
    for (int ring = 0; ring < ringCount(); ring++) {
      if (rings[3 * ring + 2] * signedArea(ring) < 0) {
        return false;
      }
    }
    return true;
  }

  private double signedArea(int ring) {
    int first = firstOfRing(ring);
    double twice = 0;
    for (int i = first + 1; i + 1 < endOfRing(ring); i++) {
      twice +=
          (east[i] - east[first]) * (north[i + 1] - north[first])
              - (east[i + 1] - east[first]) * (north[i] - north[first]);
    }
    return twice / 2;
  }

  /** Widens west, south, east and north to hold them. */
  void widen(double[] box) {
    for (int i = 0; i < count; i++) {
      // Few vertices lie outside, and this test costs less than the extremes do.
      if (!(east[i] > box[0] && north[i] > box[1] && east[i] < box[2] && north[i] < box[3])) {
        widen(box, east[i], north[i]);
      }
    }
    for (int middle = arcs.nextSetBit(0); middle >= 0; middle = arcs.nextSetBit(middle + 1)) {
      widenByArc(box, middle);
    }
  }

  /** By those of its circle's four outermost points that lie on it. */
  private void widenByArc(double[] box, int middle) {
    // The arc runs from the origin through (bx, by) to (cx, cy).
    double bx = east[middle] - east[middle - 1];
    double by = north[middle] - north[middle - 1];
    double cx = east[middle + 1] - east[middle - 1];
    double cy = north[middle + 1] - north[middle - 1];
    double side = bx * cy - by * cx;
    boolean closed = cx == 0 && cy == 0;
    double b2 = bx * bx + by * by;
    double c2 = cx * cx + cy * cy;
    double centreX = closed ? bx / 2 : (cy * b2 - by * c2) / (2 * side);
    double centreY = closed ? by / 2 : (bx * c2 - cx * b2) / (2 * side);
    double radius = StrictMath.hypot(centreX, centreY);
    for (int quarter = 0; quarter < 4 && Double.isFinite(radius); quarter++) {
      double x = centreX + (quarter == 0 ? radius : quarter == 2 ? -radius : 0);
      double y = centreY + (quarter == 1 ? radius : quarter == 3 ? -radius : 0);
      if (closed || (x * cy - y * cx) * side > 0) {
        widen(box, east[middle - 1] + x, north[middle - 1] + y);
      }
    }
  }

  private static void widen(double[] box, double x, double y) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
}
