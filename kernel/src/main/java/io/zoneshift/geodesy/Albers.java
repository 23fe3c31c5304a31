package io.zoneshift.geodesy;

/**
 * Albers's equal-area conic (IOGP Guidance Note 7-2), with two standard parallels or one. The
 * domain is the whole Earth. Immutable.
 */
public final class Albers extends DescribedProjection {
  // Nearer than this, the parallels' difference quotient has fewer good digits than their mean.
  private static final double TANGENT_DEGREES = 1e-3;
  private static final int NEWTON_STEPS = 4;

  private final double originLatitude;
  private final double firstParallel;
  private final double secondParallel;
  private final double e2;
  private final double n;
  private final double c;
  private final double originRadius;
  private final double poleQ;

  /** Angles are in degrees, the meridian from Greenwich. */
  public Albers(
      Ellipsoid ellipsoid, double meridian, double originLatitude, double first, double second) {
    super(
        ellipsoid,
        meridian,
        "Albers equal area",
        with("origin latitude", originLatitude)
            + with("standard parallel", first)
            + with("standard parallel", second));
    this.originLatitude = originLatitude;
    firstParallel = first;
    secondParallel = second;
    e2 = ellipsoid.eccentricitySquared();
    double firstQ = q(Degrees.sin(first));
    n =
        Math.abs(first - second) < TANGENT_DEGREES
            ? Degrees.sin((first + second) / 2)
            : (m2(first) - m2(second)) / (q(Degrees.sin(second)) - firstQ);
    c = m2(first) + n * firstQ;
    originRadius = radius(q(Degrees.sin(originLatitude)));
    poleQ = q(1);
  }

  public double originLatitude() {
    return originLatitude;
  }

  public double firstParallel() {
    return firstParallel;
  }

  public double secondParallel() {
    return secondParallel;
  }

  private double m2(double lat) {
    double m = ellipsoid.parallelRadius(lat) / ellipsoid.semiMajorAxis();
    return m * m;
  }

  /** Proportional to the area between the equator and a latitude. */
  private double q(double sinPhi) {
    double e = Math.sqrt(e2);
    return (1 - e2)
        * (sinPhi / (1 - e2 * sinPhi * sinPhi)
            + (e == 0 ? sinPhi : Hyperbolic.atanh(e * sinPhi) / e));
  }

  /** Of a parallel on the plane, with the sign of n. */
  private double radius(double q) {
    return ellipsoid.semiMajorAxis() * Math.sqrt(Math.max(0, c - n * q)) / n;
  }

  @Override
  public boolean forward(double[] point) {
    double theta = n * Graticule.eastOf(centralMeridian, point[0]);
    double rho = radius(q(Degrees.sin(point[1])));
    point[0] = rho * Degrees.sin(theta);
    point[1] = originRadius - rho * Degrees.cos(theta);
    return true;
  }

  @Override
  public boolean inverse(double[] point) {
    double east = point[0] * n / ellipsoid.semiMajorAxis();
    double inward = (originRadius - point[1]) * n / ellipsoid.semiMajorAxis();
    double lon = Math.toDegrees(StrictMath.atan2(east, inward)) / n;
    double q = (c - east * east - inward * inward) / n;
    double sinPhi = q / poleQ;
    // A pole's own arc, rounded to millimetres, is still in the domain.
    if (!(Math.abs(sinPhi) <= 1 + 1e-9 && Math.abs(lon) <= Graticule.LAST_LONGITUDE)) {
      return false;
    }
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double w = 1 - e2 * sinPhi * sinPhi;
      sinPhi += (q - q(sinPhi)) * w * w / (2 * (1 - e2));
    }
    point[0] = Longitudes.normalize(centralMeridian + lon);
    point[1] = Math.toDegrees(StrictMath.asin(Math.max(-1, Math.min(1, sinPhi))));
    return true;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return Graticule.avoidsCut(centralMeridian, lon, lat, Graticule.reach(ellipsoid, groundMetres));
  }
}
