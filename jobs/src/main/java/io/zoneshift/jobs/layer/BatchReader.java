package io.zoneshift.jobs.layer;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives the rows of a split in order. For one thread. */
public interface BatchReader extends Closeable {
  /** A batch that has rows; null at the end. */
  @Nullable Batch next() throws IOException;

  @Override
  default void close() throws IOException {}
}
