package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.exact.Chains;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts by each tile's {@link Patch}. Any point that a tile can't vouch for goes through the
 * exact chain, which therefore gives every status but {@code ok}. A result depends on the point
 * alone, to the bit. Thread-safe; allocates only on the first use of a tile or a thread.
 */
public final class TiledTransform implements PointTransform {
  private static final int BLOCK = Lanes.LENGTH;
  private static final ThreadLocal<Block> BLOCKS = ThreadLocal.withInitial(Block::new);
  // A shorter run would not repay the start of a vectorised loop.
  private static final int SHORTEST_RUN = 16;

  private final Chain exact;
  private final TileGrid grid;
  private final TileIndex index;
  private final TileCache<Tile> tiles;

  /**
   * Neither system may be Cartesian, and the chains must take no height.
   *
   * @param tolerance in metres; a tile whose patch misses it uses the exact chain
   */
  public TiledTransform(
      ReferenceSystem source, ReferenceSystem target, Chains chains, double tolerance) {
    exact = chains.between(source, target);
    grid = TileGrid.forPatches(source);
    index = new TileIndex(grid);
    tiles = new TileCache<>(new TileBuilder(source, target, chains, tolerance)::build, Tile[]::new);
  }

  @Override
  public byte apply(double[] point) {
    Tile tile = index.find(point[0], point[1]);
    Patch patch = (tile == null ? search(point[0], point[1]) : tile).patchAt(point[0], point[1]);
    if (patch == null) {
      return exact.apply(point);
    }
    patch.convert(point, 0, point, 1);
    return StatusCode.OK;
  }

  private Tile search(double east, double north) {
    Tile tile = tiles.get(grid.tileOf(east, north));
    index.offer(tile);
    return tile;
  }

  @Override
  public int applyAll(
      double[] east, double[] north, double @Nullable [] third, byte[] statuses, int count) {
    Arrays.fill(statuses, 0, count, StatusCode.OK);
    Block block = BLOCKS.get();
    int bad = 0;
    for (int start = 0, end; start < count; start = end) {
      end = convertRun(block, east, north, start, Math.min(count, start + BLOCK));
      if (end == start) {
        end = Math.min(count, start + BLOCK);
        index.slotsOf(east, north, start, end, block.slots);
        for (int i = 0, left = convertScattered(block, east, north, start, end); i < left; i++) {
          int at = block.left[i];
          Tile tile = index.at(block.slots[at - start]);
          Patch patch =
              tile != null && tile.holds(east[at], north[at], index.reach)
                  ? tile.patchAt(east[at], north[at])
                  : null;
          if (patch != null) {
            patch.convert(east, at, north, at);
          } else {
            statuses[at] = applyAt(east, north, at, block.point);
            bad += statuses[at] == StatusCode.OK ? 0 : 1;
          }
        }
      }
    }
    return bad;
  }

  /**
   * Converts the points from one on that lie in its tile, if they are many. Gives where it stopped.
   */
  private int convertRun(Block block, double[] east, double[] north, int start, int limit) {
    if (!(index.find(east[start], north[start]) instanceof Patch patch)) {
      return start;
    }
    double reach = index.reach;
    int end = start;
    while (end < limit && patch.holds(east[end], north[end], reach)) {
      end++;
    }
    if (end - start < SHORTEST_RUN) {
      return start;
    }
    patch.convertRun(east, north, start, end - start, block.lanes);
    return end;
  }

  /**
   * The hot loop for points in no order, which calls nothing. Lists the points that it leaves, and
   * gives their number.
   */
  private int convertScattered(Block block, double[] east, double[] north, int start, int end) {
    TileIndex known = index;
    double reach = known.reach;
    int[] slots = block.slots;
    int left = 0;
    for (int i = start; i < end; i++) {
      Tile tile = known.at(slots[i - start]);
      if (tile instanceof Series series && series.holds(east[i], north[i], reach)) {
        series.convert(east, i, north, i);
      } else if (tile instanceof Polynomial polynomial
          && polynomial.holds(east[i], north[i], reach)) {
        polynomial.convert(east, i, north, i);
      } else {
        block.left[left++] = i;
      }
    }
    return left;
  }

  /** A thread's working space. */
  private static final class Block {
    final int[] slots = new int[BLOCK];
    final int[] left = new int[BLOCK];
    final double[] point = new double[2];
    final Lanes lanes = new Lanes();
  }

  TileCache<Tile> tiles() {
    return tiles;
  }
}
