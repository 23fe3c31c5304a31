package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stages one output from batches of its rows, and reads it back for the proof. */
public interface Sink extends Serializable {
  /** What the manifest calls the format. */
  String format();

  /** For one attempt at the split of that number. */
  SplitWriter open(Storage storage, int split) throws IOException;

  /** Makes the splits' files a whole output, even if there are none. */
  Completed complete(Storage storage, Written written) throws IOException;

  /** Completes all the layers of one file, of which this is the first. */
  default void completeAll(Storage storage, List<SpooledLayer> layers) throws IOException {
    for (SpooledLayer layer : layers) {
      layer.perform(() -> layer.sink().complete(storage, layer.written()).notes());
    }
  }

  /** The digest of what a completed output holds. */
  Digest readBack(Cluster cluster, Written written) throws IOException;

  /** Whether the output still makes sense without a rejected row. */
  default boolean mayLackRows() {
    return true;
  }

  /** Closing it without a commit leaves nothing behind. For one thread. */
  interface SplitWriter extends Closeable {
    /** Takes a batch that has rows. */
    void write(Batch rows) throws IOException;

    Written commit() throws IOException;
  }

  /**
   * What is known of a whole output.
   *
   * @param crc32c of a single file
   * @param notes for the summary
   */
  record Completed(@Nullable Long crc32c, List<String> notes) {}
}
