package io.zoneshift.grid;

/**
 * Measures a point against the segment between two others. Each is an array that starts with east
 * and north.
 */
public final class Segments {
  private Segments() {}

  /** Twice the area of their triangle: positive if the point lies to the left. */
  public static double turn(double[] from, double[] to, double east, double north) {
    return (to[0] - from[0]) * (north - from[1]) - (to[1] - from[1]) * (east - from[0]);
  }

  /** Where the segment comes nearest to the point, from 0 to 1. */
  static double nearestShare(double[] from, double[] to, double east, double north) {
    double alongEast = to[0] - from[0];
    double alongNorth = to[1] - from[1];
    double dot = (east - from[0]) * alongEast + (north - from[1]) * alongNorth;
    return dot <= 0 ? 0 : Math.min(1, dot / (alongEast * alongEast + alongNorth * alongNorth));
  }

  public static double distanceSquared(double[] from, double[] to, double east, double north) {
    double share = nearestShare(from, to, east, north);
    double offEast = east - from[0] - share * (to[0] - from[0]);
    double offNorth = north - from[1] - share * (to[1] - from[1]);
    return offEast * offEast + offNorth * offNorth;
  }
}
