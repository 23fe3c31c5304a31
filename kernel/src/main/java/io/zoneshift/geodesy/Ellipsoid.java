package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * An ellipsoid of revolution.
 *
 * @param semiMajorAxis in metres
 * @param flattening 0 for a sphere
 */
public record Ellipsoid(double semiMajorAxis, double flattening) implements Serializable {
  // The series in this package keep their stated errors up to this flattening.
  private static final double MAX_FLATTENING = 1 / 250.0;

  /** Takes an inverse flattening of 0 for a sphere, as registries do. */
  public static Ellipsoid ofInverseFlattening(double semiMajorAxis, double inverseFlattening) {
    return new Ellipsoid(semiMajorAxis, inverseFlattening == 0 ? 0 : 1 / inverseFlattening);
  }

  public static Ellipsoid ofAxes(double semiMajorAxis, double semiMinorAxis) {
    return new Ellipsoid(semiMajorAxis, (semiMajorAxis - semiMinorAxis) / semiMajorAxis);
  }

  public static Ellipsoid ofEccentricitySquared(double semiMajorAxis, double e2) {
    return new Ellipsoid(semiMajorAxis, e2 / (1 + Math.sqrt(1 - e2)));
  }

  /** Whether it is a sphere, or no flatter than the series in this package allow. */
  public boolean hasServedFlattening() {
    return flattening >= 0 && flattening <= MAX_FLATTENING;
  }

  public double semiMinorAxis() {
    return semiMajorAxis * (1 - flattening);
  }

  public double eccentricitySquared() {
    return flattening * (2 - flattening);
  }

  /** The radius of curvature across the meridian, at a latitude in degrees. */
  public double normalRadius(double lat) {
    double sinPhi = Degrees.sin(lat);
    return semiMajorAxis / Math.sqrt(1 - eccentricitySquared() * sinPhi * sinPhi);
  }

  /** The distance of a parallel from the axis. */
  public double parallelRadius(double lat) {
    return normalRadius(lat) * Degrees.cos(lat);
  }

  /** Gauss's mean of the two radii of curvature. */
  public double meanRadius(double lat) {
    double normal = normalRadius(lat);
    return normal * normal * (1 - flattening) / semiMajorAxis;
  }

  /** The radius of curvature along the meridian. */
  public double meridianRadius(double lat) {
    return meanRadius(lat) * meanRadius(lat) / normalRadius(lat);
  }

  double thirdFlattening() {
    return flattening / (2 - flattening);
  }

  /** Whether both axes agree to a micrometre, which tells GRS 80 from WGS 84 (0.1 mm apart). */
  public boolean coincidesWith(Ellipsoid other) {
    return isWithin(1e-6, other);
  }

  /**
   * Whether both axes agree to a millimetre, which allows for a writer's rounding. GRS 80 and WGS
   * 84 do.
   */
  public boolean isCloseTo(Ellipsoid other) {
    return isWithin(1e-3, other);
  }

  /** Whether both axes agree to so many metres. */
  public boolean isWithin(double metres, Ellipsoid other) {
    return Math.abs(semiMajorAxis - other.semiMajorAxis) < metres
        && Math.abs(flattening - other.flattening) * semiMajorAxis < metres;
  }
}
