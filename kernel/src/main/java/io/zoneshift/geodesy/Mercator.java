package io.zoneshift.geodesy;

/**
 * Mercator's projection (IOGP Guidance Note 7-2), and the web's variant, which puts geodetic
 * latitudes into the sphere's formula and so is not conformal. Accurate to rounding up to 89.99° of
 * latitude, where the domain ends. Immutable.
 */
public final class Mercator extends DescribedProjection {
  private final double scale;
  private final double radius;
  private final double e2;
  private final double lastIsometric;

  private Mercator(String name, Ellipsoid ellipsoid, double e2, double meridian, double scale) {
    super(ellipsoid, meridian, name, with("scale", scale));
    this.scale = scale;
    this.e2 = e2;
    radius = scale * ellipsoid.semiMajorAxis();
    lastIsometric = ConformalLatitude.isometric(Graticule.LAST_LATITUDE, e2);
  }

  public double scale() {
    return scale;
  }

  /** With its scale on the equator. */
  public static Mercator of(Ellipsoid ellipsoid, double meridian, double scale) {
    return new Mercator("Mercator", ellipsoid, ellipsoid.eccentricitySquared(), meridian, scale);
  }

  /** True to scale on a parallel. */
  public static Mercator trueAt(Ellipsoid ellipsoid, double meridian, double parallel) {
    return of(ellipsoid, meridian, ellipsoid.parallelRadius(parallel) / ellipsoid.semiMajorAxis());
  }

  public static Mercator web(Ellipsoid ellipsoid, double meridian) {
    return new Mercator("Web Mercator", ellipsoid, 0, meridian, 1);
  }

  @Override
  public boolean forward(double[] point) {
    if (!(Math.abs(point[1]) <= Graticule.LAST_LATITUDE)) {
      return false;
    }
    point[0] = radius * Math.toRadians(Graticule.eastOf(centralMeridian, point[0]));
    point[1] = radius * ConformalLatitude.isometric(point[1], e2);
    return true;
  }

  @Override
  public boolean inverse(double[] point) {
    double lon = Math.toDegrees(point[0] / radius);
    double psi = point[1] / radius;
    if (!(Math.abs(lon) <= Graticule.LAST_LONGITUDE && Math.abs(psi) <= lastIsometric)) {
      return false;
    }
    point[0] = Longitudes.normalize(centralMeridian + lon);
    point[1] = ConformalLatitude.latitudeOfIsometric(psi, e2);
    return true;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return Graticule.avoidsCut(centralMeridian, lon, lat, Graticule.reach(ellipsoid, groundMetres));
  }

  @Override
  public boolean isConformal() {
    return e2 == ellipsoid.eccentricitySquared();
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    return new Distortion(0, radius / ellipsoid.parallelRadius(lat));
  }
}
