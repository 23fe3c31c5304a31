package io.zoneshift.geodesy;

/**
 * Lambert's conformal conic with one or two standard parallels (IOGP Guidance Note 7-2). Accurate
 * to rounding. The domain ends at 89.99° of latitude towards the far pole; the near pole is the
 * apex, whose scale is infinite. Immutable.
 */
public final class LambertConic extends DescribedProjection implements ConformalProjection {
  private final double originLatitude;
  private final double firstParallel;
  private final double secondParallel;
  private final double scale;
  private final double e2;
  private final Cone cone;
  private final double originNorth;

  /**
   * Angles are in degrees, the meridian from Greenwich. The standard parallels may be one and the
   * same, but neither a pole nor each other's mirror image.
   *
   * @param scale on the standard parallels
   */
  public LambertConic(
      Ellipsoid ellipsoid,
      double meridian,
      double originLatitude,
      double first,
      double second,
      double scale) {
    super(
        ellipsoid,
        meridian,
        "Lambert conformal conic",
        with("origin latitude", originLatitude)
            + with("standard parallel", Math.min(first, second))
            + (first == second ? "" : with("standard parallel", Math.max(first, second)))
            + with("scale", scale));
    this.originLatitude = originLatitude;
    firstParallel = first;
    secondParallel = second;
    this.scale = scale;
    e2 = ellipsoid.eccentricitySquared();
    double n = coneConstant(ellipsoid, first, second);
    double parallel = Math.min(first, second);
    cone =
        new Cone(
            n,
            scale * ellipsoid.parallelRadius(parallel) / n,
            ConformalLatitude.isometric(parallel, e2));
    double[] origin = new double[2];
    cone.project(0, ConformalLatitude.isometric(originLatitude, e2), origin);
    originNorth = origin[1];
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

  public double scale() {
    return scale;
  }

  /** ln(m₁/m₂) / (ψ₂ − ψ₁), with both differences in forms that do not cancel. */
  public static double coneConstant(Ellipsoid ellipsoid, double first, double second) {
    if (first == second) {
      return Degrees.sin(first);
    }
    double south = Math.min(first, second);
    double north = Math.max(first, second);
    double e2 = ellipsoid.eccentricitySquared();
    double e = Math.sqrt(e2);
    double sin1 = Degrees.sin(south);
    double sin2 = Degrees.sin(north);
    double chord = 2 * Degrees.sin((north - south) / 2);
    double sineRise = chord * Degrees.cos((north + south) / 2);
    double cosineFall = chord * Degrees.sin((north + south) / 2);
    double logRatio =
        StrictMath.log1p(cosineFall / Degrees.cos(north))
            - StrictMath.log1p(e2 * sineRise * (sin1 + sin2) / (1 - e2 * sin2 * sin2)) / 2;
    double psiRise =
        Hyperbolic.asinh(sineRise / (Degrees.cos(south) * Degrees.cos(north)))
            - e * Hyperbolic.atanh(e * sineRise / (1 - e2 * sin1 * sin2));
    return logRatio / psiRise;
  }

  @Override
  public boolean forward(double[] point) {
    if (!inDomain(point[1])) {
      return false;
    }
    cone.project(
        Graticule.eastOf(centralMeridian, point[0]),
        ConformalLatitude.isometric(point[1], e2),
        point);
    point[1] -= originNorth;
    return true;
  }

  @Override
  public boolean inverse(double[] point) {
    point[1] += originNorth;
    if (!cone.unproject(point)) {
      return false;
    }
    point[0] = Longitudes.normalize(centralMeridian + point[0]);
    point[1] = ConformalLatitude.latitudeOfIsometric(point[1], e2);
    return inDomain(point[1]);
  }

  private boolean inDomain(double lat) {
    double towardsApex = cone.n() > 0 ? lat : -lat;
    return towardsApex >= -Graticule.LAST_LATITUDE && towardsApex <= 90;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return Graticule.avoidsCut(centralMeridian, lon, lat, Graticule.reach(ellipsoid, groundMetres));
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    double onPlane = cone.parallelRadius(ConformalLatitude.isometric(lat, e2));
    return new Distortion(
        cone.n() * Graticule.eastOf(centralMeridian, lon),
        onPlane == 0 ? Double.POSITIVE_INFINITY : onPlane / ellipsoid.parallelRadius(lat));
  }
}
