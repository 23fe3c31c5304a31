package io.zoneshift.geodesy;

/** Normalises longitudes in degrees, and tells how many of them a distance spans. */
public final class Longitudes {
  private static final double LEAST_EARTH_RADIUS = 6_330_000;

  private Longitudes() {}

  /** How many degrees of longitude a circle reaches to each side; 180 if it may hold a pole. */
  public static double spread(double lat, double groundMetres) {
    double sine = groundMetres / LEAST_EARTH_RADIUS / StrictMath.cos(Math.toRadians(lat));
    return sine >= 0 && sine < 1 ? Math.toDegrees(StrictMath.asin(sine)) : 180;
  }

  /** The same meridian in [-180, 180), without rounding. */
  public static double normalize(double lon) {
    if (lon >= -180 && lon < 180) {
      return lon;
    }
    double reduced = Math.IEEEremainder(lon, 360);
    return reduced == 180 ? -180 : reduced;
  }
}
