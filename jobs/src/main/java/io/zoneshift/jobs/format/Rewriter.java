package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Function;

/** Writes a copy of the input's files in which only the positions are replaced. */
public interface Rewriter extends Serializable {
  int splitCount();

  /**
   * Stages the split of that number, and its rejects.
   *
   * @param converter reads only the columns that the plan says it examines
   */
  Written rewrite(Storage storage, int split, Function<Batch, SiftedRows> converter)
      throws IOException;

  /** The digest of what the output holds, once its {@link Sink} has completed it. */
  Digest readBack(Cluster cluster) throws IOException;
}
