package io.zoneshift.geodesy;

/**
 * Computes sines, cosines and arctangents in degrees, exact at right angles and the same on every
 * machine.
 */
public final class Degrees {
  private Degrees() {}

  public static double sin(double degrees) {
    return sineAfter(degrees, 0);
  }

  public static double cos(double degrees) {
    return sineAfter(degrees, 1);
  }

  /** In [-180, 180]. */
  public static double atan2(double y, double x) {
    return Math.toDegrees(Elementary.atan2(y, x));
  }

  /** Right angles come off without rounding, which multiples of π/2 would not. */
  private static double sineAfter(double degrees, int quarterTurns) {
    double quarters = Math.rint(degrees * (1 / 90.0));
    double rest = Math.toRadians(degrees - 90 * quarters);
    long quadrant = (long) quarters + quarterTurns;
    double size = (quadrant & 1) == 0 ? Elementary.smallSin(rest) : Elementary.smallCos(rest);
    return (quadrant & 2) == 0 ? size + 0.0 : 0.0 - size;
  }
}
