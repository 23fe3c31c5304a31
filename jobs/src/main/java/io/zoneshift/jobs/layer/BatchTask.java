package io.zoneshift.jobs.layer;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;

/** The work on the batches of the split of some number. It closes the reader. */
@FunctionalInterface
public interface BatchTask<R> extends Serializable {
  R run(Storage storage, int split, BatchReader reader) throws IOException;
}
