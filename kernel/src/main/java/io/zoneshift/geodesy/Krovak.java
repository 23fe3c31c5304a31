package io.zoneshift.geodesy;

/**
 * Křovák's oblique conformal conic (IOGP Guidance Note 7-2): Gauss's conformal sphere, turned so
 * that the cone's axis is its pole, and a Lambert cone on that. East and north of the apex, so both
 * are negative in Czechia and Slovakia. Accurate to rounding. The domain is the hemisphere about
 * the apex. Immutable.
 */
public final class Krovak extends DescribedProjection implements ConformalProjection {
  /** The co-latitude of the cone's axis, in degrees. */
  public static final double TILT = 30 + 17 / 60.0 + 17.30311 / 3600;

  /** The pseudo standard parallel, on which the scale is given. */
  public static final double PARALLEL = 78.5;

  private final double centreLatitude;
  private final double scale;
  private final ConformalSphere sphere;
  private final double sinTilt;
  private final double cosTilt;
  private final Cone cone;

  /** Angles are in degrees, the meridian from Greenwich. */
  public Krovak(Ellipsoid ellipsoid, double meridian, double centreLatitude, double scale) {
    super(
        ellipsoid,
        meridian,
        "Krovak",
        with("centre latitude", centreLatitude) + with("scale", scale));
    this.centreLatitude = centreLatitude;
    this.scale = scale;
    sphere = ConformalSphere.about(ellipsoid, centreLatitude);
    sinTilt = Degrees.sin(TILT);
    cosTilt = Degrees.cos(TILT);
    double n = Degrees.sin(PARALLEL);
    double radius = scale * ellipsoid.meanRadius(centreLatitude) * Degrees.cos(PARALLEL) / n;
    cone = new Cone(n, radius, ConformalLatitude.isometric(PARALLEL, 0));
  }

  public double centreLatitude() {
    return centreLatitude;
  }

  public double scale() {
    return scale;
  }

  @Override
  public boolean forward(double[] point) {
    if (!toOblique(point)) {
      return false;
    }
    cone.project(point[0], point[1], point);
    point[1] -= cone.radius();
    return true;
  }

  /** Replaces degrees by the longitude and the isometric latitude about the cone's axis. */
  private boolean toOblique(double[] point) {
    point[0] = sphere.b() * Graticule.eastOf(centralMeridian, point[0]);
    point[1] = sphere.isometric(point[1]);
    // As b exceeds 1, a sliver along the far meridian would cover the sphere twice.
    boolean isCoveredOnce = Math.abs(point[0]) <= 180;
    turn(point, sinTilt);
    return isCoveredOnce && point[1] >= 0;
  }

  /** Tilts the sphere about its east-west axis. Takes and gives degrees and isometric latitude. */
  private void turn(double[] point, double sine) {
    double up = StrictMath.tanh(point[1]);
    double fromAxis = 1 / StrictMath.cosh(point[1]);
    double east = fromAxis * Degrees.sin(point[0]);
    double out = fromAxis * Degrees.cos(point[0]);
    double turnedOut = cosTilt * out - sine * up;
    double turnedUp = cosTilt * up + sine * out;
    point[0] = Degrees.atan2(east, turnedOut);
    point[1] = Hyperbolic.asinh(turnedUp / Math.sqrt(east * east + turnedOut * turnedOut));
  }

  @Override
  public boolean inverse(double[] point) {
    point[1] += cone.radius();
    if (!(cone.unproject(point) && point[1] >= 0)) {
      return false;
    }
    turn(point, -sinTilt);
    point[0] = Longitudes.normalize(centralMeridian + point[0] / sphere.b());
    point[1] = sphere.latitude(point[1]);
    return true;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    // The margin covers the sphere's scale, and the sliver at the far meridian.
    double reach = 1.05 * Graticule.reach(ellipsoid, groundMetres) + 0.5;
    double[] oblique = {lon, lat};
    if (!(Graticule.avoidsCut(centralMeridian, lon, lat, reach) && toOblique(oblique))) {
      return false;
    }
    double obliqueLat = ConformalLatitude.latitudeOfIsometric(oblique[1], 0);
    return obliqueLat > reach && Graticule.avoidsCut(0, oblique[0], obliqueLat, reach);
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    double[] oblique = {lon, lat};
    toOblique(oblique);
    double sphereLon = sphere.b() * Graticule.eastOf(centralMeridian, lon);
    double psi = sphere.isometric(lat);
    double cosU = 1 / StrictMath.cosh(psi);
    double bearingOfAxis =
        Degrees.atan2(
            -sinTilt * Degrees.sin(sphereLon),
            cosU * cosTilt - StrictMath.tanh(psi) * sinTilt * Degrees.cos(sphereLon));
    double toUnitSphere = sphere.b() * cosU / ellipsoid.parallelRadius(lat);
    return new Distortion(
        bearingOfAxis + cone.n() * oblique[0],
        toUnitSphere * cone.parallelRadius(oblique[1]) * StrictMath.cosh(oblique[1]));
  }
}
