package io.zoneshift.tile;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.exact.Chains;

/** Builds and takes apart the ids of tiles: zone·10⁸ + (row + 5000)·10⁴ + (col + 5000). */
public final class TileId {
  /** The id of no tile. */
  public static final long NONE = -1;

  private static final int OFFSET = 5_000;
  private static final long ROW_STEP = 10_000;
  private static final long ZONE_STEP = 100_000_000;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private TileId() {}

  /** The tile that holds a position counted in tiles; {@link #NONE} for NaN or out of range. */
  static long containing(int zone, double rows, double cols) {
    if (!(Math.abs(rows) < OFFSET && Math.abs(cols) < OFFSET)) {
      return NONE;
    }
    int row = (int) Math.floor(rows);
    int col = (int) Math.floor(cols);
    return zone * ZONE_STEP + (row + OFFSET) * ROW_STEP + (col + OFFSET);
  }

  /** A place in a hash table whose size is a power of two. Neighbouring tiles seldom share one. */
  public static int slot(long id, int size) {
    return (int) ((id * GOLDEN_RATIO) >>> Long.numberOfLeadingZeros(size - 1L));
  }

  static long zone(long id) {
    return id / ZONE_STEP;
  }

  static int row(long id) {
    return (int) (id % ZONE_STEP / ROW_STEP) - OFFSET;
  }

  static int col(long id) {
    return (int) (id % ROW_STEP) - OFFSET;
  }

  /** The centre of a tile that users see, in degrees from Greenwich; NaN if it has none there. */
  public static double[] centreInDegrees(ReferenceSystem crs, long id) {
    if (crs.datum().isLocal()) {
      return new double[] {Double.NaN, Double.NaN};
    }
    if (!(crs instanceof ProjectedCrs || crs instanceof ZonedCrs)) {
      return new double[] {(col(id) + 0.5) * TileGrid.CELL, (row(id) + 0.5) * TileGrid.CELL};
    }
    return Square.of(crs, id)
        .map(square -> square.image(Chains.toDegrees(square.crs(), false), 0, 0))
        .orElse(new double[] {Double.NaN, Double.NaN});
  }

  /**
   * Its column and its row, times the size of a cell: a place on a map that gives no parameter
   * away.
   */
  public static double[] centreOnSketch(long id) {
    return new double[] {col(id) * TileGrid.CELL, row(id) * TileGrid.CELL};
  }
}
