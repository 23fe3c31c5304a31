package io.zoneshift.jobs.runner;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs tasks on this machine's cores, with no Spark. The first item to fail ends the run. */
final class ThreadRunner implements Runner {
  private final Storage storage;
  private volatile double progress;

  ThreadRunner(Storage storage) {
    this.storage = storage;
  }

  @Override
  public int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  @Override
  public <T extends Serializable, R extends Serializable> R run(
      List<T> items, Task<T, R> task, Merge<R> merge) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(cores());
    try {
      Deque<Future<R>> waiting = new ArrayDeque<>();
      items.forEach(item -> waiting.add(pool.submit(() -> task.run(storage, item))));
      R all = waiting.remove().get();
      while (!waiting.isEmpty()) {
        progress = 1 - (double) waiting.size() / items.size();
        all = merge.apply(all, waiting.remove().get());
      }
      return all;
    } catch (ExecutionException | InterruptedException e) {
      throw JobException.of(e);
    } finally {
      progress = 0;
      pool.shutdownNow();
      // No task may still write once the run's folder is cleared.
      ThreadPools.awaitEnd(pool);
    }
  }

  @Override
  public double progress() {
    return progress;
  }
}
