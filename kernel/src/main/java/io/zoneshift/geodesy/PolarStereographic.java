package io.zoneshift.geodesy;

/**
 * The stereographic projection about a pole (IOGP Guidance Note 7-2, variants A to C). Accurate to
 * rounding. The domain ends at 89.99° of latitude towards the other pole. Immutable.
 */
public final class PolarStereographic extends DescribedProjection implements ConformalProjection {
  private final double parallel;
  private final double scale;
  private final int pole;
  private final double e2;
  private final double equatorRadius;
  private final double originRadius;

  /**
   * Angles are in degrees, the meridian from Greenwich.
   *
   * @param parallel where the scale is given: the pole itself, or a latitude of its hemisphere
   * @param originLatitude where the plane's origin lies on the meridian
   */
  public PolarStereographic(
      Ellipsoid ellipsoid, double meridian, double parallel, double scale, double originLatitude) {
    super(
        ellipsoid,
        meridian,
        "polar stereographic",
        with("origin latitude", originLatitude)
            + with("standard parallel", parallel)
            + with("scale", scale));
    this.parallel = parallel;
    this.scale = scale;
    pole = parallel > 0 ? 1 : -1;
    e2 = ellipsoid.eccentricitySquared();
    equatorRadius = scale / scalePerEquatorRadius(parallel);
    originRadius = radius(originLatitude);
  }

  public double parallel() {
    return parallel;
  }

  public double scale() {
    return scale;
  }

  /** exp(−ψ) / cos φ, which is finite at the pole. */
  private double spread(double lat) {
    double t = ConformalLatitude.scaledTangent(Degrees.sin(pole * lat), e2);
    double cosPhi = Degrees.cos(lat);
    double hypotenuse = Math.sqrt(t * t + cosPhi * cosPhi);
    return t >= 0 ? 1 / (hypotenuse + t) : (hypotenuse - t) / (cosPhi * cosPhi);
  }

  private double radius(double lat) {
    return equatorRadius * spread(lat) * Degrees.cos(lat);
  }

  private double scalePerEquatorRadius(double lat) {
    return spread(lat) / ellipsoid.normalRadius(lat);
  }

  @Override
  public boolean forward(double[] point) {
    if (!inDomain(point[1])) {
      return false;
    }
    double lon = Graticule.eastOf(centralMeridian, point[0]);
    double rho = radius(point[1]);
    point[0] = rho * Degrees.sin(lon) + 0.0;
    point[1] = pole * (originRadius - rho * Degrees.cos(lon)) + 0.0;
    return true;
  }

  @Override
  public boolean inverse(double[] point) {
    double outward = originRadius - pole * point[1];
    double t = Math.sqrt(point[0] * point[0] + outward * outward) / equatorRadius;
    point[0] =
        Longitudes.normalize(centralMeridian + (t == 0 ? 0 : Degrees.atan2(point[0], outward)));
    point[1] = pole * ConformalLatitude.latitudeOfTangent((1 / t - t) / 2, e2);
    return inDomain(point[1]);
  }

  private boolean inDomain(double lat) {
    return pole * lat >= -Graticule.LAST_LATITUDE && pole * lat <= 90;
  }

  /** The plane is smooth at its pole, but the longitudes that a chain passes through are not. */
  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return Graticule.avoidsPoles(lat, Graticule.reach(ellipsoid, groundMetres));
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    return new Distortion(
        pole * Graticule.eastOf(centralMeridian, lon), equatorRadius * scalePerEquatorRadius(lat));
  }
}
