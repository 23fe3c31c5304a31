package io.zoneshift.geodesy;

/** Brings directions in degrees into their usual ranges. */
public final class Bearings {
  public static final double SECONDS_PER_DEGREE = 3600;

  // Rounding must not turn north into 359.99999999999994.
  private static final double SLACK = 1e-11;

  private Bearings() {}

  /** The same direction in [0, 360). */
  public static double positive(double degrees) {
    double turn = Math.IEEEremainder(degrees, 360);
    return turn < -SLACK ? turn + 360 : Math.max(turn, 0.0);
  }

  /** The same direction in (-180, 180]. */
  public static double signed(double degrees) {
    double turn = Math.IEEEremainder(degrees, 360);
    return turn < SLACK - 180 ? 180 : turn + 0.0;
  }
}
