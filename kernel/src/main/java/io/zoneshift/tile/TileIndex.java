package io.zoneshift.tile;

import io.zoneshift.crs.Zone;
import org.jspecify.annotations.Nullable;

/**
 * Guesses a point's tile without a division or a search, from a table that repeats every 256 tiles
 * each way. A guess counts only if the point is clearly inside the tile, so the table changes no
 * result. Threads share it without a lock, as tiles are immutable.
 */
final class TileIndex {
  private static final int SIDE_BITS = 8;
  private static final int MASK = (1 << SIDE_BITS) - 1;
  // No power of two, or the rows would evict each other from the processor's cache.
  private static final int ROW = MASK + 17;
  // Added to a number, it leaves the nearest integer in the low bits.
  private static final double ROUNDER = 0x1.8p52;
  // The columns that one zone's eastings reach.
  private static final int COLUMNS_OF_A_ZONE = 42;

  /** A point nearer than this to a tile's centre is in the tile, however a division rounds. */
  final double reach;

  private final TileGrid grid;
  private final boolean zoned;
  private final double perSide;
  private final double firstColumn;
  private final double firstRow;
  private final @Nullable Tile[] tiles = new Tile[ROW << SIDE_BITS];

  TileIndex(TileGrid grid) {
    this.grid = grid;
    zoned = grid instanceof TileGrid.ZonedSquares;
    TileGrid.Squares squares =
        grid instanceof TileGrid.Squares own
            ? own
            : new TileGrid.Squares(0, Zone.CENTRAL_EASTING, 0, TileGrid.SIDE);
    perSide = 1 / squares.side();
    firstColumn = squares.falseEasting() * perSide + 0.5;
    firstRow = squares.falseNorthing() * perSide + 0.5;
    reach = squares.side() * (0.5 - 1e-9);
  }

  /** The point's tile, if that was offered and not displaced since. */
  @Nullable Tile find(double east, double north) {
    Tile tile = tiles[slot(east, north)];
    return tile != null && tile.holds(east, north, reach) ? tile : null;
  }

  /** Takes a tile that is expanded about its own centre, and that no zone's prefix cuts. */
  void offer(Tile tile) {
    if (tile.id() != TileId.NONE
        && grid.tileOf(tile.centreEast - reach, tile.centreNorth - reach) == tile.id()
        && grid.tileOf(tile.centreEast + reach, tile.centreNorth + reach) == tile.id()) {
      tiles[slot(tile.centreEast, tile.centreNorth)] = tile;
    }
  }

  /**
   * The slots of some points, from the array's start. Apart from their use, the processor overlaps
   * more of them.
   */
  void slotsOf(double[] east, double[] north, int from, int to, int[] slots) {
    for (int i = from; i < to; i++) {
      slots[i - from] = slot(east[i], north[i]);
    }
  }

  /** A guess that is still to be checked. */
  @Nullable Tile at(int slot) {
    return tiles[slot];
  }

  private int slot(double east, double north) {
    double column = east * perSide - firstColumn;
    if (zoned) {
      double zone = east * (1 / Zone.PREFIX_STEP) - 0.5 + ROUNDER - ROUNDER;
      column -= zone * (Zone.PREFIX_STEP / TileGrid.SIDE - COLUMNS_OF_A_ZONE);
    }
    return lowBits(north * perSide - firstRow) * ROW + lowBits(column);
  }

  private static int lowBits(double value) {
    return (int) Double.doubleToRawLongBits(value + ROUNDER) & MASK;
  }
}
