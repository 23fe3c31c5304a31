package io.zoneshift.jobs.layout;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowIterator;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.spark.catalyst.PartitionedRows;
import io.zoneshift.tile.TileId;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Brings each tile's rows together, before they are converted. The tiles are the source's, so a
 * row's coordinates alone tell where it goes.
 *
 * @param sampled the tiles of a sample, in the input's order
 * @param rows how many the layer has
 */
public record TileLayout(
    Layer layer, Tiling tiling, List<Long> sampled, long rows, long rowsPerFile) {
  /** Tells the source tile of rows without converting them. */
  public interface Tiling extends Serializable {
    /** The columns that a sample needs for it. */
    List<Integer> tileColumns();

    /** {@link TileId#NONE} for a row that has none. */
    long[] tiles(Batch batch);
  }

  private static final long FILE_BYTES = 128L << 20;
  private static final long ASSUMED_ROW_BYTES = 50;
  // Rows that compress very well would otherwise make tasks that sort for long and spill.
  private static final long MOST_ROWS = 5_000_000;

  /** No file is made smaller than this for the sake of idle cores. */
  public static final long FEWEST_ROWS = 500_000;

  private static final int SPOTS_PER_FILE = 16;
  private static final int FEWEST_SPOTS = 128;
  private static final int MOST_SPOTS = 1 << 15;
  private static final int SAMPLED_ROWS = 1 << 16;
  // A user's own files are kept only if there is a shuffle to save, and they are well sized.
  private static final long FEWEST_GROUPED_ROWS = 100_000;
  private static final long SMALL_FILE_BYTES = 8L << 20;
  private static final long LARGE_FILE_BYTES = 1L << 30;

  /** Samples the layer. With no chosen number of rows, files are sized by the input. */
  public static TileLayout of(Layer layer, Tiling tiling, @Nullable Long chosen, Cluster cluster)
      throws IOException {
    int cores = cluster.runner().cores();
    long known = layer.rowCount().orElse(Integer.MAX_VALUE);
    long files = known / (chosen == null ? rowsPerFile(layer, known, cores) : chosen);
    int spots = (int) Math.max(FEWEST_SPOTS, Math.min(MOST_SPOTS, SPOTS_PER_FILE * files));
    List<Integer> read = tiling.tileColumns();
    Sample sample = layer.sample(cluster, read, Math.max(SAMPLED_ROWS, 16 * spots), spots);
    List<Cells> columns = new ArrayList<>(Collections.nCopies(layer.schema().size(), Cells.NULLS));
    IntStream.range(0, read.size())
        .forEach(i -> columns.set(read.get(i), sample.rows().columns().get(i)));
    long[] tiles = tiling.tiles(new Batch(sample.rows().size(), columns));
    return new TileLayout(
        layer,
        tiling,
        LongStream.of(tiles).boxed().toList(),
        sample.total(),
        chosen == null ? rowsPerFile(layer, sample.total(), cores) : chosen);
  }

  /** About 128 MB, or less where that would leave cores idle. */
  private static long rowsPerFile(Layer layer, long rows, int cores) {
    long rowBytes =
        layer.bytes() == 0 ? ASSUMED_ROW_BYTES : Math.max(1, layer.bytes() / Math.max(1, rows));
    long forEveryCore = Math.max(FEWEST_ROWS, rows / (2L * cores) + 1);
    return Math.max(1, Math.min(Math.min(FILE_BYTES / rowBytes, MOST_ROWS), forEveryCore));
  }

  /** Whether the input's own files seem to be laid out well already. */
  public boolean looksDone(int cores) {
    List<InputFile> files = layer.files();
    boolean sized =
        (files.size() <= 2 * cores || layer.bytes() / files.size() >= SMALL_FILE_BYTES)
            && files.stream().allMatch(file -> file.bytes() <= LARGE_FILE_BYTES);
    List<Long> tiles = sampled.stream().filter(tile -> tile != TileId.NONE).toList();
    long runs =
        IntStream.range(0, tiles.size())
            .filter(i -> i == 0 || !tiles.get(i).equals(tiles.get(i - 1)))
            .count();
    return (!layer.tileColumns().isEmpty() || (sized && rows >= FEWEST_GROUPED_ROWS))
        && runs == Set.copyOf(tiles).size();
  }

  /** The layer's rows, with a partition for each file, sorted by tile. */
  public PartitionedRows shuffled(Cluster cluster) {
    Tiling own = tiling;
    StructType shape = Frames.shapeOf(layer.schema());
    return PartitionedRows.grouped(
        layer.flatMap(
            cluster, (storage, split, reader) -> new RowIterator(reader, shape, own::tiles)),
        shape,
        TileRanges.of(sampled, rows, rowsPerFile));
  }
}
