package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * Converts between geodetic and geocentric coordinates, both ways in closed form. The inverse is
 * Vermeille's (2011, "An analytical method to transform geocentric into geodetic coordinates"),
 * which holds everywhere: at the poles, in the Earth's core and in orbit, to a few units in the
 * last place. Degrees from Greenwich and metres. Immutable; allocates nothing.
 */
public record Geocentric(Ellipsoid ellipsoid) implements Serializable {
  /** Further out, about the Moon's distance 26 times, a double no longer resolves a micrometre. */
  public static final double MAX_DISTANCE = 1e10;

  /** Replaces longitude, latitude and height by x, y and z. */
  public void fromGeodetic(double[] point) {
    double e2 = ellipsoid.eccentricitySquared();
    double sinPhi = Degrees.sin(point[1]);
    double normal = ellipsoid.semiMajorAxis() / Math.sqrt(1 - e2 * sinPhi * sinPhi);
    double fromAxis = (normal + point[2]) * Degrees.cos(point[1]);
    point[2] = (normal * (1 - e2) + point[2]) * sinPhi;
    point[1] = fromAxis * Degrees.sin(point[0]);
    point[0] = fromAxis * Degrees.cos(point[0]);
  }

  /**
   * Replaces x, y and z by longitude, latitude and the height over the nearest point of the
   * ellipsoid. On the axis the longitude is 0. False where two points are nearest: in the equator's
   * plane within 43 km of the centre.
   */
  public boolean toGeodetic(double[] point) {
    double a = ellipsoid.semiMajorAxis();
    double e2 = ellipsoid.eccentricitySquared();
    double z = point[2];
    double fromAxis = Math.sqrt(point[0] * point[0] + point[1] * point[1]);
    double k = root(square(fromAxis / a), (1 - e2) * square(z / a), e2);
    if (!(k > 0 && k < Double.POSITIVE_INFINITY)) {
      return false;
    }
    double d = k * fromAxis / (k + e2);
    point[0] = fromAxis == 0 ? 0 : Longitudes.normalize(Degrees.atan2(point[1], point[0]));
    point[1] = Degrees.atan2(z, d);
    point[2] = (k + e2 - 1) / k * Math.sqrt(d * d + z * z);
    return true;
  }

  /** The positive root k of p/(k + e²)² + q/k² = 1, by Ferrari's method. */
  private static double root(double p, double q, double e2) {
    double e4 = e2 * e2;
    double r = (p + q - e4) / 6;
    double s = e4 * p * q / 4;
    double r3 = r * r * r;
    double discriminant = s * (s + 2 * r3);
    double u;
    if (discriminant >= 0) {
      double t = StrictMath.cbrt(s + r3 + Math.copySign(Math.sqrt(discriminant), s + r3));
      u = r + t + (t == 0 ? 0 : r * r / t);
    } else {
      // Inside the evolute of the meridian, where the cubic has three real roots.
      u = r + 2 * r * StrictMath.cos(StrictMath.atan2(Math.sqrt(-discriminant), -(s + r3)) / 3);
    }
    double v = Math.sqrt(u * u + e4 * q);
    double sum = u < 0 ? e4 * q / (v - u) : u + v;
    double w = Math.max(0, e2 * (sum - q) / (2 * v));
    return sum / (Math.sqrt(sum + w * w) + w);
  }

  private static double square(double value) {
    return value * value;
  }
}
