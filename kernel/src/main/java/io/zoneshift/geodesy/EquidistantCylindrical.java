package io.zoneshift.geodesy;

/**
 * The equidistant cylindrical projection (IOGP Guidance Note 7-2), whose northing is the length of
 * the meridian. Within 20 nm, over the whole Earth. Immutable.
 */
public final class EquidistantCylindrical extends DescribedProjection {
  private final double originLatitude;
  private final double parallel;
  private final double radius;
  // Its central meridian is true to scale.
  private final TransverseMercator arcs;

  /** Angles are in degrees, the meridian from Greenwich. */
  public EquidistantCylindrical(
      Ellipsoid ellipsoid, double meridian, double originLatitude, double parallel) {
    super(
        ellipsoid,
        meridian,
        "equidistant cylindrical",
        with("origin latitude", originLatitude) + with("standard parallel", parallel));
    this.originLatitude = originLatitude;
    this.parallel = parallel;
    radius = ellipsoid.parallelRadius(parallel);
    arcs = new TransverseMercator(ellipsoid, 0, originLatitude, 1);
  }

  public double originLatitude() {
    return originLatitude;
  }

  public double parallel() {
    return parallel;
  }

  @Override
  public boolean forward(double[] point) {
    double east = radius * Math.toRadians(Graticule.eastOf(centralMeridian, point[0]));
    point[0] = 0;
    boolean projected = arcs.forward(point);
    point[0] = east;
    return projected;
  }

  @Override
  public boolean inverse(double[] point) {
    double lon = Math.toDegrees(point[0] / radius);
    point[0] = 0;
    boolean found = arcs.inverse(point);
    point[0] = Longitudes.normalize(centralMeridian + lon);
    return found && Math.abs(lon) <= Graticule.LAST_LONGITUDE;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return Graticule.avoidsCut(centralMeridian, lon, lat, Graticule.reach(ellipsoid, groundMetres));
  }
}
