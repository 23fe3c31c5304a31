package io.zoneshift.jobs.layer;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;

/** Does a task's work on the batches of one split, and closes their reader. */
@FunctionalInterface
public interface BatchTask<R> extends Serializable {
  R run(Storage storage, int split, BatchReader reader) throws IOException;
}
