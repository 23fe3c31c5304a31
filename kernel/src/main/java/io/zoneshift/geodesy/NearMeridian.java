package io.zoneshift.geodesy;

/**
 * Ends a transverse Mercator's domain where PROJ's approximate series ({@code +approx}) is about to
 * be 1 mm from it, in either direction. Immutable.
 */
public record NearMeridian(TransverseMercator exact) implements ConformalProjection {
  private static final double LAST_DEGREES = 6;

  @Override
  public boolean forward(double[] point) {
    return isNear(point[0], 0) && exact.forward(point);
  }

  @Override
  public boolean inverse(double[] point) {
    return exact.inverse(point) && isNear(point[0], 0);
  }

  private boolean isNear(double lon, double margin) {
    return Math.abs(Graticule.eastOf(exact.centralMeridian(), lon)) + margin <= LAST_DEGREES;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return isNear(lon, Longitudes.spread(lat, groundMetres))
        && exact.isSmoothAround(lon, lat, groundMetres);
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    return exact.distortion(lon, lat);
  }

  @Override
  public String describe() {
    return exact.describe() + ", near its meridian only";
  }
}
