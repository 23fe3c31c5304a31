package io.zoneshift.paper;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.surveying.Station;

/**
 * Applies Virovets's formula (eq. 6) and the Hungarian one (eq. 8): the line from a tile's centre
 * is turned and stretched by the differences of its reductions in two transverse Mercator zones.
 *
 * @param sourceOffset the centre's metres east of the source's meridian, at a central scale of 1
 * @param radius the mean radius of curvature at the centre
 * @param metresPerUnit of the source, at a central scale of 1, and negative for westings
 * @param sine of the difference of the convergences
 */
record ZoneReductions(
    double sourceOffset,
    double targetOffset,
    double radius,
    double metresPerUnit,
    double cosine,
    double sine) {
  static ZoneReductions of(
      ProjectedCrs source, ProjectedCrs target, double[] centre, double[] image) {
    Station from = Station.on(source, centre[0], centre[1]).orElseThrow();
    Station to = Station.on(target, image[0], image[1]).orElseThrow();
    double turn = from.distortion().convergence() - to.distortion().convergence();
    return new ZoneReductions(
        from.east() / centralScale(source),
        to.east() / centralScale(target),
        source.datum().ellipsoid().meanRadius(from.lat()),
        source.axes().eastSign() * source.axes().metresPerUnit() / centralScale(source),
        Degrees.cos(turn),
        Degrees.sin(turn));
  }

  private static double centralScale(ProjectedCrs crs) {
    return ((TransverseMercator) crs.projection()).centralScale();
  }

  /**
   * Writes the imaginary and the real part of the factor that the similarity's line still lacks,
   * less 1.
   */
  void correction(double x, double y, boolean hungarian, double[] factor) {
    double north = x * metresPerUnit;
    double east = y * metresPerUnit;
    double turn = north * (sourceOffset - targetOffset) / (2 * radius * radius);
    double stretch = 1;
    if (hungarian) {
      double ratio = reduction(targetOffset, 0) / reduction(sourceOffset, 0);
      double targetNorth = ratio * (cosine * north - sine * east);
      double targetEast = ratio * (cosine * east + sine * north);
      turn =
          direction(sourceOffset, north, east) - direction(targetOffset, targetNorth, targetEast);
      stretch = reduction(targetOffset, targetEast) / reduction(sourceOffset, east) / ratio;
    }
    factor[0] = stretch * turn;
    factor[1] = stretch * (1 - turn * turn / 2) - 1;
  }

  /** In radians. */
  private double direction(double offset, double north, double east) {
    return north * (3 * offset + east) / (6 * radius * radius);
  }

  /** A line's length on the plane over that on the ellipsoid. */
  private double reduction(double offset, double east) {
    double middle = (offset + east / 2) / radius;
    return 1
        + middle * middle / 2
        + east * east / (24 * radius * radius)
        + middle * middle * middle * middle / 24;
  }
}
