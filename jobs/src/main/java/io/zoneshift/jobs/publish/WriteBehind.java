package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.runner.ThreadPools;
import io.zoneshift.jobs.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Forces a staged output onto a local disk while the run still works, so that little is left to
 * wait for before the swap.
 */
final class WriteBehind implements AutoCloseable {
  private static final long PAUSE_MILLIS = 100;

  private final ScheduledExecutorService timer = ThreadPools.timer("zoneshift-write-behind");
  private final Map<File, Long> forced = new HashMap<>();
  private volatile @Nullable IOException failure;

  /** For a file or a tree that need not exist yet. It does nothing on other storage. */
  WriteBehind(org.apache.hadoop.fs.Path staged) {
    if ("file".equals(staged.toUri().getScheme())) {
      File root = new File(staged.toUri().getPath());
      Future<?> unused =
          timer.scheduleWithFixedDelay(
              () -> force(root), PAUSE_MILLIS, PAUSE_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** A file of a tree is there only when whole, and a single file grows. */
  private void force(File entry) {
    File[] children = entry.listFiles();
    if (children != null) {
      Stream.of(children)
          .filter(child -> !forced.containsKey(child))
          .takeWhile(child -> !timer.isShutdown())
          .forEach(this::force);
      return;
    }
    long length = entry.length();
    try {
      if (length > 0 && !Objects.equals(forced.put(entry, length), length)) {
        Storage.force(entry);
      }
    } catch (NoSuchFileException gone) {
      // The pass has begun anew.
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Stops, and throws any failure: the disk tells of one only once. */
  void finish() throws IOException {
    close();
    ThreadPools.awaitEnd(timer);
    IOException found = failure;
    if (found != null) {
      throw found;
    }
  }

  @Override
  public void close() {
    timer.shutdown();
  }
}
