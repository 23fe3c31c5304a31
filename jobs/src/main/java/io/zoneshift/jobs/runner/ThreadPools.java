package io.zoneshift.jobs.runner;

import java.io.InterruptedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Starts timers, and waits for pools of threads. */
public final class ThreadPools {
  private ThreadPools() {}

  /** Waits for the last task of a pool that has been shut down. */
  public static void awaitEnd(ExecutorService pool) throws InterruptedIOException {
    try {
      pool.awaitTermination(1, TimeUnit.DAYS);
    } catch (InterruptedException e) {
      throw new InterruptedIOException("The run was interrupted.");
    }
  }

  /** Its thread never keeps the process alive. */
  public static ScheduledExecutorService timer(String name) {
    return Executors.newSingleThreadScheduledExecutor(
        task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
  }
}
