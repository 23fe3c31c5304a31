package io.zoneshift.geodesy;

import java.util.stream.IntStream;

/**
 * Computes the elementary functions of the exact chain, to two units in the last place. Java 17
 * calls native code for {@link StrictMath}'s, which costs more than they do; these are plain
 * arithmetic, and so just as much the same on every machine. Larger arguments go to {@code
 * StrictMath}.
 */
final class Elementary {
  private static final int STEPS = 32;
  private static final double[] ARCTANGENTS =
      IntStream.rangeClosed(0, STEPS)
          .mapToDouble(i -> StrictMath.atan((double) i / STEPS))
          .toArray();

  // What the double nearest to π/2 lacks.
  private static final double HALF_PI_REST = 6.123233995736766e-17;

  private Elementary() {}

  /** For up to an eighth of a turn, by Taylor's series. */
  static double smallSin(double x) {
    return x + x * oddTail(-x * x);
  }

  /** For up to an eighth of a turn. */
  static double smallCos(double x) {
    double z = x * x;
    double z2 = z * z;
    double low = 1 / 24.0 - z * (1 / 720.0) + z2 * (1 / 40320.0 - z * (1 / 3628800.0));
    double high = 1 / 479001600.0 - z * (1 / 87178291200.0) + z2 * (1 / 20922789888000.0);
    return 1 - (z / 2 - z2 * (low + z2 * z2 * high));
  }

  /** z/3! + z²/5! + …, in halves that the processor works on side by side. */
  private static double oddTail(double z) {
    double z2 = z * z;
    double low = 1 / 6.0 + z * (1 / 120.0) + z2 * (1 / 5040.0 + z * (1 / 362880.0));
    double high =
        1 / 39916800.0
            + z * (1 / 6227020800.0)
            + z2 * (1 / 1307674368000.0 + z * (1 / 355687428096000.0));
    return z * (low + z2 * z2 * high);
  }

  /** For up to three eighths of a turn. */
  static double sin(double x) {
    double size = Math.abs(x);
    return size <= Math.PI / 4
        ? smallSin(x)
        : Math.copySign(smallCos(Math.PI / 2 - size + HALF_PI_REST), x);
  }

  /** For up to three eighths of a turn. */
  static double cos(double x) {
    double size = Math.abs(x);
    return size <= Math.PI / 4 ? smallCos(x) : smallSin(Math.PI / 2 - size + HALF_PI_REST);
  }

  static double sinh(double x) {
    return Math.abs(x) <= Math.PI / 4 ? x + x * oddTail(x * x) : StrictMath.sinh(x);
  }

  /** For up to 0.1, by its series. */
  static double smallAtanh(double x) {
    double z = x * x;
    double z2 = z * z;
    double low = 1 / 3.0 + z * (1 / 5.0) + z2 * (1 / 7.0 + z * (1 / 9.0));
    double high = 1 / 11.0 + z * (1 / 13.0) + z2 * (1 / 15.0 + z * (1 / 17.0));
    return x + x * z * (low + z2 * z2 * high);
  }

  /** From the nearest tabulated tangent, by a short series for the rest. */
  static double atan2(double y, double x) {
    double across = Math.abs(y);
    double along = Math.abs(x);
    if (!(across + along > 1e-150 && across + along < 1e150)) {
      return StrictMath.atan2(y, x);
    }
    boolean steep = across > along;
    double ratio = steep ? along / across : across / along;
    int step = (int) (ratio * STEPS + 0.5);
    double near = step * (1.0 / STEPS);
    double rest = (ratio - near) / (1 + ratio * near);
    double z = rest * rest;
    double angle =
        ARCTANGENTS[step]
            + (rest - rest * z * (1 / 3.0 - z * (1 / 5.0) + z * z * (1 / 7.0 - z * (1 / 9.0))));
    if (x < 0) {
      angle = steep ? Math.PI / 2 + (angle + HALF_PI_REST) : Math.PI - (angle - 2 * HALF_PI_REST);
    } else if (steep) {
      angle = Math.PI / 2 - (angle - HALF_PI_REST);
    }
    return Math.copySign(angle, y);
  }
}
