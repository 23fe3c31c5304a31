package io.zoneshift.jobs.layout;

import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.tile.TileId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.hash.Murmur3_x86_32;

/**
 * Assigns tiles to tasks: runs of neighbouring tiles fill a file each, and a crowded tile is spread
 * over several. Evaluates a row's tile and a salt to a key that Spark's hash sends to the row's
 * task.
 */
final class TileRanges implements Evaluator {
  private static final int SPARK_HASH_SEED = 42;

  private final long[] firstTiles;
  // One more than there are ranges; a range has the tasks up to the next one's first.
  private final int[] firstTasks;
  private final int[] keys;

  private TileRanges(long[] firstTiles, int[] firstTasks) {
    this.firstTiles = firstTiles;
    this.firstTasks = firstTasks;
    keys = new int[firstTasks[firstTasks.length - 1]];
    // DataFrames have no partitioner of one's own, so find a number that hashes to each task.
    Arrays.fill(keys, -1);
    for (int key = 0, missing = keys.length; missing > 0; key++) {
      int task = Math.floorMod(Murmur3_x86_32.hashInt(key, SPARK_HASH_SEED), keys.length);
      if (keys[task] < 0) {
        keys[task] = key;
        missing--;
      }
    }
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

  /** Whether a tile goes to several tasks, which alone needs the salt. */
  boolean spreadsTiles() {
    return keys.length > firstTiles.length;
  }

  int tasks() {
    return keys.length;
  }

  @Override
  public DataType type() {
    return DataTypes.IntegerType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    int found =
        Arrays.binarySearch(
            firstTiles, (frame.nulls & 1) == 0 ? (long) frame.numbers[0] : TileId.NONE);
    int range = found >= 0 ? found : Math.max(0, -found - 2);
    // A tile that the sample missed is not crowded, though its range may be.
    int spread =
        found < 0
            ? 0
            : Math.floorMod((int) frame.numbers[1], firstTasks[range + 1] - firstTasks[range]);
    frame.numbers[0] = keys[firstTasks[range] + spread];
    return true;
  }
}
