package io.zoneshift.jobs.layout;

import io.zoneshift.spark.catalyst.PartitionedRows;
import io.zoneshift.tile.TileId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Assigns tiles to tasks: runs of neighbouring tiles fill a file each, and a crowded tile is spread
 * over several.
 */
final class TileRanges implements PartitionedRows.Router {

  private final long[] firstTiles;
  // One more than there are ranges; a range has the tasks up to the next one's first.
  private final int[] firstTasks;

  private TileRanges(long[] firstTiles, int[] firstTasks) {
    this.firstTiles = firstTiles;
    this.firstTasks = firstTasks;
  }

  /** Takes the tiles of a sample, which stands for so many rows. */
  static TileRanges of(List<Long> sampled, long total, long rowsPerFile) {
    SortedMap<Long, Long> counts = new TreeMap<>();
    sampled.forEach(tile -> counts.merge(tile, 1L, Long::sum));
    LongStream.Builder firstTiles =
        LongStream.builder().add(counts.isEmpty() ? TileId.NONE : counts.firstKey());
    IntStream.Builder firstTasks = IntStream.builder().add(0);
    int tasks = 0;
    int width = 1;
    double filled = 0;
    for (Map.Entry<Long, Long> tile : counts.entrySet()) {
      double rows = (double) total * tile.getValue() / Math.max(1, sampled.size());
      if (filled >= rowsPerFile || (filled > 0 && rows > rowsPerFile)) {
        tasks += width;
        firstTiles.add(tile.getKey());
        firstTasks.add(tasks);
        filled = 0;
      }
      width = (int) Math.max(1, Math.ceil(rows / rowsPerFile));
      filled += rows;
    }
    return new TileRanges(
        firstTiles.build().toArray(), firstTasks.add(tasks + width).build().toArray());
  }

  @Override
  public int partitions() {
    return firstTasks[firstTasks.length - 1];
  }

  @Override
  public int[] partitionsOf(long tile) {
    int found = Arrays.binarySearch(firstTiles, tile);
    // A tile that the sample missed is not crowded, though its range may be.
    return found < 0
        ? new int[] {firstTasks[Math.max(0, -found - 2)]}
        : IntStream.range(firstTasks[found], firstTasks[found + 1]).toArray();
  }
}
