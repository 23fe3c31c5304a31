package io.zoneshift.geodesy;

/**
 * The stereographic projection about a centre that is no pole, from conformal latitudes (Snyder,
 * "Map projections: a working manual", chapter 21). It is PROJ's {@code stere} and Esri's
 * Stereographic, and not EPSG's oblique stereographic. Accurate to rounding. The domain ends 10°
 * from the centre's antipode. Immutable.
 */
public final class Stereographic extends DescribedProjection implements ConformalProjection {
  private static final double LAST_ARC = 170;
  private static final double LAST_COSINE = Degrees.cos(LAST_ARC);

  private final double originLatitude;
  private final double scale;
  private final double e2;
  private final double sinCentre;
  private final double cosCentre;
  private final double diameter;

  /** Angles are in degrees, the meridian from Greenwich. */
  public Stereographic(Ellipsoid ellipsoid, double meridian, double latitude, double scale) {
    super(
        ellipsoid,
        meridian,
        "stereographic",
        with("origin latitude", latitude) + with("scale", scale));
    originLatitude = latitude;
    this.scale = scale;
    e2 = ellipsoid.eccentricitySquared();
    double psi = ConformalLatitude.isometric(latitude, e2);
    sinCentre = StrictMath.tanh(psi);
    cosCentre = 1 / StrictMath.cosh(psi);
    diameter = 2 * scale * ellipsoid.parallelRadius(latitude) / cosCentre;
  }

  public double originLatitude() {
    return originLatitude;
  }

  public double scale() {
    return scale;
  }

  @Override
  public boolean forward(double[] point) {
    double cosine = toSphere(point);
    point[0] *= diameter / (1 + cosine);
    point[1] *= diameter / (1 + cosine);
    return cosine >= LAST_COSINE;
  }

  /**
   * Replaces degrees by east and north on the unit sphere, as seen from above the centre. Gives the
   * cosine of the arc from it.
   */
  private double toSphere(double[] point) {
    double lon = Graticule.eastOf(centralMeridian, point[0]);
    double psi = ConformalLatitude.isometric(point[1], e2);
    double up = StrictMath.tanh(psi);
    double fromAxis = 1 / StrictMath.cosh(psi);
    double out = fromAxis * Degrees.cos(lon);
    point[0] = fromAxis * Degrees.sin(lon);
    point[1] = cosCentre * up - sinCentre * out;
    return sinCentre * up + cosCentre * out;
  }

  @Override
  public boolean inverse(double[] point) {
    double x = point[0] / diameter;
    double y = point[1] / diameter;
    double share = 2 / (1 + x * x + y * y);
    double cosine = share - 1;
    double east = share * x;
    double out = cosCentre * cosine - sinCentre * share * y;
    double up = sinCentre * cosine + cosCentre * share * y;
    point[0] = Longitudes.normalize(centralMeridian + Math.toDegrees(StrictMath.atan2(east, out)));
    point[1] = ConformalLatitude.latitudeOfTangent(up / StrictMath.hypot(east, out), e2);
    return cosine >= LAST_COSINE;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    double reach = 1.05 * Graticule.reach(ellipsoid, groundMetres);
    return Graticule.avoidsPoles(lat, reach)
        && toSphere(new double[] {lon, lat}) > Degrees.cos(LAST_ARC - reach);
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    double fromMeridian = Graticule.eastOf(centralMeridian, lon);
    double psi = ConformalLatitude.isometric(lat, e2);
    double up = StrictMath.tanh(psi);
    double fromAxis = 1 / StrictMath.cosh(psi);
    return new Distortion(
        Degrees.atan2(
            (up + sinCentre) * Degrees.sin(fromMeridian),
            fromAxis * cosCentre + (1 + up * sinCentre) * Degrees.cos(fromMeridian)),
        diameter
            / (1 + toSphere(new double[] {lon, lat}))
            * fromAxis
            / ellipsoid.parallelRadius(lat));
  }
}
