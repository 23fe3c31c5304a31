package io.zoneshift.geodesy;

/**
 * Hotine's oblique Mercator (IOGP Guidance Note 7-2): Mercator's projection of Gauss's conformal
 * sphere about a great circle, the initial line. As there and in PROJ, only the sine of the azimuth
 * sets that line, so 130° gives the line of 50°. Accurate to rounding, at an azimuth of 90° too.
 * The domain ends about 50 km from the line's poles. Immutable.
 */
public final class ObliqueMercator extends DescribedProjection implements ConformalProjection {
  private static final double LAST_ISOMETRIC = 5.5;

  private final double centreLatitude;
  private final double azimuth;
  private final double scale;
  private final boolean fromCentre;
  private final ConformalSphere sphere;
  private final double radius;
  // Where the initial line crosses the sphere's equator, and its azimuth there.
  private final double nodeMeridian;
  private final double sinGamma;
  private final double cosGamma;
  // The angle along the line from that node to the plane's origin.
  private final double originU;
  private final double skew;
  private final double sinSkew;
  private final double cosSkew;

  /**
   * Angles are in degrees, the centre's longitude from Greenwich.
   *
   * @param skew the grid bearing of the initial line
   * @param fromCentre whether the origin is the centre (variant B) or the node (variant A)
   */
  public ObliqueMercator(
      Ellipsoid ellipsoid,
      double lon,
      double lat,
      double azimuth,
      double skew,
      double scale,
      boolean fromCentre) {
    super(
        ellipsoid,
        lon,
        "Hotine oblique Mercator from its "
            + (fromCentre ? "centre" : "natural origin")
            + with("centre longitude", Longitudes.normalize(lon))
            + with("centre latitude", lat)
            + with("azimuth", azimuth)
            + with("skew", skew)
            + with("scale", scale));
    centreLatitude = lat;
    this.azimuth = azimuth;
    this.scale = scale;
    this.fromCentre = fromCentre;
    sphere = ConformalSphere.about(ellipsoid, lat);
    radius = scale * ellipsoid.meanRadius(lat);
    double g = StrictMath.sinh(sphere.isometric(lat));
    double d = StrictMath.hypot(1, g);
    double sinAlpha = Degrees.sin(azimuth);
    double cosAlpha = Math.abs(Degrees.cos(azimuth));
    sinGamma = sinAlpha / d;
    cosGamma = StrictMath.hypot(g, cosAlpha) / d;
    // The note's arcsine would lose half its digits near an azimuth of 90°.
    nodeMeridian =
        Longitudes.normalize(
            lon - Math.toDegrees(StrictMath.atan2(g * sinAlpha, d * cosAlpha)) / sphere.b());
    originU = fromCentre ? StrictMath.atan2(g, cosAlpha) : 0;
    this.skew = skew;
    sinSkew = Degrees.sin(skew);
    cosSkew = Degrees.cos(skew);
  }

  public double centreLatitude() {
    return centreLatitude;
  }

  public double azimuth() {
    return azimuth;
  }

  public double scale() {
    return scale;
  }

  public boolean fromCentre() {
    return fromCentre;
  }

  public double skew() {
    return skew;
  }

  @Override
  public boolean forward(double[] point) {
    if (!toOblique(point)) {
      return false;
    }
    double u = radius * (point[0] - originU);
    double v = -radius * point[1];
    point[0] = v * cosSkew + u * sinSkew;
    point[1] = u * cosSkew - v * sinSkew;
    return true;
  }

  /**
   * Replaces degrees by the radians along the initial line, and the isometric latitude to its left.
   */
  private boolean toOblique(double[] point) {
    double lon = sphere.b() * Graticule.eastOf(nodeMeridian, point[0]);
    double psi = sphere.isometric(point[1]);
    double up = StrictMath.tanh(psi);
    double fromAxis = 1 / StrictMath.cosh(psi);
    double east = fromAxis * Degrees.sin(lon);
    point[0] = StrictMath.atan2(up * cosGamma + east * sinGamma, fromAxis * Degrees.cos(lon));
    point[1] = Hyperbolic.atanh(up * sinGamma - east * cosGamma);
    // As b exceeds 1, a sliver along the far meridian would cover the sphere twice.
    return Math.abs(lon) <= 180 && Math.abs(point[1]) <= LAST_ISOMETRIC;
  }

  @Override
  public boolean inverse(double[] point) {
    double psi = (point[1] * sinSkew - point[0] * cosSkew) / radius;
    double u = (point[1] * cosSkew + point[0] * sinSkew) / radius + originU;
    double left = StrictMath.tanh(psi);
    double ahead = StrictMath.sin(u) / StrictMath.cosh(psi);
    double out = StrictMath.cos(u) / StrictMath.cosh(psi);
    double east = ahead * sinGamma - left * cosGamma;
    double up = left * sinGamma + ahead * cosGamma;
    point[0] =
        Longitudes.normalize(
            nodeMeridian + Math.toDegrees(StrictMath.atan2(east, out)) / sphere.b());
    point[1] = sphere.latitude(Hyperbolic.asinh(up / StrictMath.hypot(east, out)));
    return Math.abs(u) <= Math.PI && Math.abs(psi) <= LAST_ISOMETRIC;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    // The margin covers the sphere's scale, the sliver at the far meridian and the line's poles.
    double reach = 1.05 * Graticule.reach(ellipsoid, groundMetres) + 1;
    double[] oblique = {lon, lat};
    return Graticule.avoidsCut(nodeMeridian, lon, lat, reach)
        && toOblique(oblique)
        && Graticule.avoidsCut(
            0,
            Math.toDegrees(oblique[0]),
            ConformalLatitude.latitudeOfIsometric(oblique[1], 0),
            reach);
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    double[] oblique = {lon, lat};
    toOblique(oblique);
    double sphereLon = sphere.b() * Graticule.eastOf(nodeMeridian, lon);
    double psi = sphere.isometric(lat);
    double fromAxis = 1 / StrictMath.cosh(psi);
    double bearingOfLine =
        Degrees.atan2(
            fromAxis * sinGamma + StrictMath.tanh(psi) * Degrees.sin(sphereLon) * cosGamma,
            Degrees.cos(sphereLon) * cosGamma);
    return new Distortion(
        Longitudes.normalize(bearingOfLine - skew),
        radius
            * StrictMath.cosh(oblique[1])
            * sphere.b()
            * fromAxis
            / ellipsoid.parallelRadius(lat));
  }
}
