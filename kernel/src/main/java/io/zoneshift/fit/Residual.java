package io.zoneshift.fit;

/**
 * Holds what a fit leaves at a point: its given place less its fitted one, in metres.
 *
 * @param mapEast with {@code mapNorth}, where a map shows the point: in metres on the plane of the
 *     residuals, or in degrees if no plane holds the points
 * @param up 0 unless heights were fitted
 * @param leftOutEast with the next two, the same when the fit is made without the point; NaN if it
 *     can't be
 */
public record Residual(
    String name,
    double mapEast,
    double mapNorth,
    double east,
    double north,
    double up,
    double leftOutEast,
    double leftOutNorth,
    double leftOutUp) {
  /** A miss east, north and up that can't be had. */
  static double[] noMiss() {
    return new double[] {Double.NaN, Double.NaN, Double.NaN};
  }

  /** Of a point whose coordinates are no position. */
  static Residual unknown(String name) {
    double none = Double.NaN;
    return new Residual(name, none, none, none, none, none, none, none, none);
  }

  public double length() {
    return length(east, north, up);
  }

  /** The length of the held-out error. */
  public double leftOut() {
    return length(leftOutEast, leftOutNorth, leftOutUp);
  }

  private static double length(double east, double north, double up) {
    return Math.sqrt(east * east + north * north + up * up);
  }
}
