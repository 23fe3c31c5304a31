package io.zoneshift.jobs.storage;

import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

/** An open file that {@link RecentFiles} may give to several readers. Each closes it once. */
public abstract class SharedFile implements Closeable {
  private final AtomicInteger holders = new AtomicInteger(1);

  final void hold() {
    holders.incrementAndGet();
  }

  /** Is called when the last holder has closed it. */
  protected abstract void release() throws IOException;

  @Override
  public final void close() throws IOException {
    if (holders.decrementAndGet() == 0) {
      release();
    }
  }
}
