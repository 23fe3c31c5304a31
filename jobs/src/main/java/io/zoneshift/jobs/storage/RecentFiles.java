package io.zoneshift.jobs.storage;

import java.io.Closeable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the zips and workbooks that a run used last open, so that none is fetched and listed again
 * for each of its layers. Outside {@link #during} it keeps none. Thread-safe.
 */
public final class RecentFiles {
  private static final int MOST_FILES = 8;

  // The one that was used longest ago comes first.
  private final Map<Object, SharedFile> kept = new LinkedHashMap<>(MOST_FILES, 0.75f, true);
  private volatile boolean keeping;

  /** Keeps files for as long as some work lasts, in which no file may change once it is opened. */
  public <R> R during(IOSupplier<R> work) throws IOException {
    keeping = true;
    try {
      return work.get();
    } finally {
      forget();
    }
  }

  /** Gives the file that is kept under a key, or else opens it. The caller closes it. */
  public <F extends SharedFile> F open(Class<F> type, Object key, IOSupplier<F> opener)
      throws IOException {
    Object name = List.of(type, key);
    SharedFile found = find(name);
    if (found != null) {
      return type.cast(found);
    }
    F opened = opener.get();
    keep(name, opened);
    return opened;
  }

  private synchronized @Nullable SharedFile find(Object name) {
    SharedFile file = kept.get(name);
    if (file != null) {
      file.hold();
    }
    return file;
  }

  private synchronized void keep(Object name, SharedFile file) throws IOException {
    if (keeping && kept.putIfAbsent(name, file) == null) {
      file.hold();
      if (kept.size() > MOST_FILES) {
        IOUtils.close(kept.remove(kept.keySet().iterator().next()));
      }
    }
  }

  /** Closes them early, as some file systems can't move or delete an open file. */
  public synchronized void forget() {
    keeping = false;
    IOUtils.closeQuietly(kept.values().toArray(Closeable[]::new));
    kept.clear();
  }
}
