package io.zoneshift.geodesy;

/**
 * Keeps points away from the poles and the far meridian, where most projections end or are cut.
 * Angles are in degrees.
 */
public final class Graticule {
  /** A pole that lies at infinity ends the domain here, about a kilometre before it. */
  static final double LAST_LATITUDE = 89.99;

  /** 6 mm at most beyond the cut, so that a rounded coordinate of the cut is still accepted. */
  public static final double LAST_LONGITUDE = 180 + 5e-8;

  private Graticule() {}

  /** A longitude counted from a meridian, in [-180, 180]: each side of the cut keeps its edge. */
  public static double eastOf(double meridian, double lon) {
    double difference = lon - meridian;
    return Math.abs(difference) <= 180 ? difference : Longitudes.normalize(difference);
  }

  /** No two points so many metres apart differ by more degrees of latitude. */
  public static double reach(Ellipsoid ellipsoid, double groundMetres) {
    return Math.toDegrees(
        groundMetres / (ellipsoid.semiMajorAxis() * (1 - ellipsoid.eccentricitySquared())));
  }

  /** Whether a circle of so many degrees keeps off both poles. */
  static boolean avoidsPoles(double lat, double reach) {
    return Math.abs(lat) + reach < LAST_LATITUDE;
  }

  /** Whether a circle keeps off both poles, and off the meridian opposite to a central one. */
  public static boolean avoidsCut(double meridian, double lon, double lat, double reach) {
    return avoidsPoles(lat, reach)
        && Math.abs(eastOf(meridian, lon)) + reach / Degrees.cos(Math.abs(lat) + reach) < 180;
  }
}
