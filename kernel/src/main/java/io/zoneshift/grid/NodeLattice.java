package io.zoneshift.grid;

/**
 * Says where the nodes of a subgrid lie, in degrees. They run row by row from the first; a step is
 * negative if the file has them from the east or from the north.
 */
record NodeLattice(
    double firstLon, double firstLat, double lonStep, double latStep, int columns, int rows) {
  // 0.1 mm.
  private static final double LEAST_STEP = 1e-9;

  /** Whether it has cells, and lies on the Earth. The edge of a global grid may pass a pole. */
  boolean isSound() {
    return columns >= 2
        && rows >= 2
        && Math.abs(lonStep) > LEAST_STEP
        && Math.abs(latStep) > LEAST_STEP
        && Math.abs(middleLon()) + halfWidth() <= 720
        && Math.abs(middleLat()) + halfHeight() <= 180;
  }

  /** Whether one more step leads from the last column round to the first. */
  boolean wraps() {
    return Math.abs(360 / Math.abs(lonStep) - columns) < 0.01;
  }

  int cellsInRow() {
    return wraps() ? columns : columns - 1;
  }

  double middleLon() {
    return firstLon + lonStep * cellsInRow() / 2;
  }

  double middleLat() {
    return firstLat + latStep * (rows - 1) / 2;
  }

  double halfWidth() {
    return wraps() ? 180 : Math.abs(lonStep) * (columns - 1) / 2;
  }

  double halfHeight() {
    return Math.abs(latStep) * (rows - 1) / 2;
  }
}
