package io.zoneshift.jobs.storage;

import java.io.Closeable;
import java.io.IOException;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;

/**
 * A file that one attempt of a task writes. It appears under its name only when whole, so any
 * attempt may be the one that counts, and the others leave nothing behind.
 *
 * @param path where it is written
 */
public record Draft(Storage storage, Path path, Path target) implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  public FSDataOutputStream create() throws IOException {
    return storage.fileSystem(path).create(path, true, BUFFER_BYTES);
  }

  /** Once its stream is closed. */
  public void commit() throws IOException {
    storage.fileSystem(target).mkdirs(target.getParent());
    if (!storage.exists(target)) {
      storage.rename(path, target);
    }
  }

  @Override
  public void close() throws IOException {
    storage.delete(path);
  }
}
