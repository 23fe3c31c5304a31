package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.ThreadPools;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Gives one run at a time the right to replace an output. A run writes its own lease file and then
 * looks for others, so two can't both miss each other, and no file system needs an atomic create. A
 * file's name holds all its facts, so none is ever seen half-written; its time is the last
 * heartbeat, by the file system's clock.
 */
final class Lease implements AutoCloseable {
  private static final Pattern NAME =
      Pattern.compile("lease,[\\w-]+,([\\w.-]+),(\\d{1,18}),(\\d{1,18}),(\\d{1,15})");
  private static final int ATTEMPTS = 4;
  private static final int BEATS_PER_TERM = 5;

  private final Storage storage;
  private final Path file;
  private final ScheduledExecutorService heart = ThreadPools.timer("zoneshift-lease");
  private boolean held = true;

  private Lease(Storage storage, Path file, Duration term) {
    this.storage = storage;
    this.file = file;
    long millis = term.toMillis() / BEATS_PER_TERM;
    Future<?> unused =
        heart.scheduleWithFixedDelay(this::beat, millis, millis, TimeUnit.MILLISECONDS);
  }

  /** Takes the lease, and revokes those of dead runs. Refuses if a living run has it. */
  static Lease acquire(Storage storage, Path folder, String runId, Duration term, String output)
      throws IOException {
    LeaseHolder self = LeaseHolder.self();
    Path file =
        new Path(
            folder,
            String.format(
                Locale.ROOT,
                "lease,%s,%s,%d,%d,%d",
                runId,
                self.host(),
                self.pid(),
                self.start(),
                term.toSeconds()));
    for (int attempt = 1; ; attempt++) {
      storage.write(file, "");
      Optional<String> rival = livingRival(storage, file);
      if (rival.isEmpty()) {
        return new Lease(storage, file, term);
      }
      storage.delete(file);
      if (attempt == ATTEMPTS) {
        throw JobException.usage("Another run is writing " + output + ": " + rival.get());
      }
      // Two that start together both step back; the pause lets one of them go first.
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(300_000_000));
    }
  }

  private static Optional<String> livingRival(Storage storage, Path own) throws IOException {
    long now = storage.status(own).orElseThrow(() -> lost(own)).getModificationTime();
    for (FileStatus other : storage.list(own.getParent())) {
      Matcher name = NAME.matcher(other.getPath().getName());
      if (!name.matches() || other.getPath().getName().equals(own.getName())) {
        continue;
      }
      LeaseHolder holder =
          new LeaseHolder(
              name.group(1), Long.parseLong(name.group(2)), Long.parseLong(name.group(3)));
      long millisLeft = other.getModificationTime() + 1000 * Long.parseLong(name.group(4)) - now;
      if (millisLeft > 0 && !holder.isGone()) {
        return Optional.of(
            "process %s on %s. If it has died, its lease ends in %s."
                .formatted(
                    holder.pid(),
                    holder.host().replaceFirst("-[0-9a-f]+$", ""),
                    Words.seconds(Duration.ofMillis(millisLeft))));
      }
      storage.delete(other.getPath());
    }
    return Optional.empty();
  }

  /** Extends the lease by a whole term. Throws if another run has revoked it. */
  synchronized void renew() throws IOException {
    held = held && storage.exists(file);
    if (!held) {
      throw lost(file);
    }
    storage.write(file, "renewed\n");
  }

  private void beat() {
    try {
      renew();
    } catch (IOException | JobException e) {
      // The next beat tries again, and the renewal before publishing decides.
    }
  }

  private static JobException lost(Path file) {
    return JobException.failed(
        "This run stalled for longer than --lease, and another took its place in "
            + Storage.show(file.getParent())
            + ". It published nothing.",
        null);
  }

  @Override
  public synchronized void close() throws IOException {
    held = false;
    heart.shutdown();
    storage.delete(file);
  }
}
