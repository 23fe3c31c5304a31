package io.zoneshift.jobs.runner;

import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.Words;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Draws a bar for each stage of a job: in place for a person, and as a line now and then for a log.
 */
public final class Progress implements AutoCloseable {
  private static final int WIDTH = 24;

  private final Terminal terminal;
  private final Cluster cluster;
  private final BiConsumer<String, Duration> times;
  private final ScheduledExecutorService timer = ThreadPools.timer("zoneshift-progress");
  private @Nullable String stage;
  private long startNanos;

  /** Tells how long each stage took. */
  public Progress(Terminal terminal, Cluster cluster, BiConsumer<String, Duration> times) {
    this.terminal = terminal;
    this.cluster = cluster;
    this.times = times;
    long millis = terminal.interactive() ? 200 : 30_000;
    Future<?> unused =
        timer.scheduleAtFixedRate(
            () -> draw(share(), !terminal.interactive()), millis, millis, TimeUnit.MILLISECONDS);
  }

  /** Ends the running stage as done, and begins another unless that is null. */
  public synchronized void next(@Nullable String name) {
    end(1);
    stage = name;
    startNanos = System.nanoTime();
  }

  private synchronized void end(double share) {
    if (stage != null) {
      times.accept(stage, Duration.ofNanos(System.nanoTime() - startNanos));
      draw(share, true);
      stage = null;
    }
  }

  private double share() {
    return Math.min(0.99, cluster.progress());
  }

  private synchronized void draw(double share, boolean endLine) {
    if (stage == null) {
      return;
    }
    int filled = (int) (share * WIDTH);
    terminal
        .err()
        .printf(
            Locale.ROOT,
            "%s%-8s [%s%s] %3d%% %8s%s",
            terminal.interactive() ? "\r" : "",
            stage,
            "#".repeat(filled),
            " ".repeat(WIDTH - filled),
            (int) (share * 100),
            Words.seconds(Duration.ofNanos(System.nanoTime() - startNanos)),
            endLine ? "\n" : "");
    terminal.err().flush();
  }

  /** A stage that is still running has failed. */
  @Override
  public void close() {
    timer.shutdownNow();
    end(share());
  }
}
