package io.zoneshift.tile;

/**
 * Holds working arrays for a run of points. The JIT vectorises only short loops over arrays that
 * share their index, so a run is copied here and converted in steps. For one thread.
 */
final class Lanes {
  static final int LENGTH = 256;

  /** The offsets from a tile's centre. */
  final double[] east = new double[LENGTH];

  final double[] north = new double[LENGTH];
  final double[] u = new double[LENGTH];
  final double[] v = new double[LENGTH];
  final double[] a = new double[LENGTH];
  final double[] b = new double[LENGTH];

  void load(
      double[] eastings,
      double[] northings,
      int from,
      int count,
      double centreEast,
      double centreNorth) {
    System.arraycopy(eastings, from, east, 0, count);
    System.arraycopy(northings, from, north, 0, count);
    for (int i = 0; i < count; i++) {
      east[i] -= centreEast;
      north[i] -= centreNorth;
    }
  }
}
