package io.zoneshift.geodesy;

import io.zoneshift.text.Numbers;

/**
 * A projection of an enlarged ellipsoid, on which a point keeps its place in space and so gets a
 * slightly different latitude. It is not conformal: meridians stretch by up to a part in a million
 * more than parallels. Immutable.
 *
 * @param inner a projection of the enlarged ellipsoid
 * @param height of the points above the datum's ellipsoid, in metres
 */
public record RaisedProjection(
    Projection inner, Ellipsoid ellipsoid, Ellipsoid enlarged, double height)
    implements Projection {
  private static final ThreadLocal<double[]> SPACE = ThreadLocal.withInitial(() -> new double[3]);

  @Override
  public boolean forward(double[] point) {
    point[1] = raised(point[1]);
    return inner.forward(point);
  }

  @Override
  public boolean inverse(double[] point) {
    if (!inner.inverse(point)) {
      return false;
    }
    // Each round gains five digits.
    double goal = point[1];
    for (int round = 0; round < 3; round++) {
      point[1] += goal - raised(point[1]);
    }
    return true;
  }

  private double raised(double lat) {
    double[] space = SPACE.get();
    space[0] = 0;
    space[1] = lat;
    space[2] = height;
    new Geocentric(ellipsoid).fromGeodetic(space);
    new Geocentric(enlarged).toGeodetic(space);
    return space[1];
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return inner.isSmoothAround(lon, raised(lat), groundMetres);
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    throw new IllegalStateException("A raised projection is not conformal.");
  }

  @Override
  public String describe() {
    return inner.describe() + ", on a surface raised by " + Numbers.plain(height) + " m";
  }
}
