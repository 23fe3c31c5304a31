package io.zoneshift.tile;

/**
 * Stands in for the exact chain over one tile, by a formula. It is also the usual kind of tile:
 * every point is good, and goes to the same zone.
 */
abstract sealed class Patch extends Tile permits Series, Polynomial {
  Patch(long id, double centreEast, double centreNorth) {
    super(id, centreEast, centreNorth);
  }

  /** The first coordinate of a point's image. */
  abstract double easting(double east, double north);

  /** The second coordinate of a point's image. */
  abstract double northing(double east, double north);

  /** Both, written to any two places. One call, in which the JIT shares their work. */
  abstract void convert(double[] east, int eastIndex, double[] north, int northIndex);

  /** The same for a run of points, with the same bits. */
  abstract void convertRun(double[] east, double[] north, int from, int count, Lanes lanes);

  @Override
  final Patch patchAt(double east, double north) {
    return this;
  }
}
