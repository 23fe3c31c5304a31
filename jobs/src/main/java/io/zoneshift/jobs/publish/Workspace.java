package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Gives a run a private folder beside its output. Opening it takes the lease and clears up after
 * dead runs; closing it leaves one whole output, the old or the new, and nothing else.
 */
public final class Workspace implements AutoCloseable {
  /** How the hidden folder that holds the leases and the runs' folders ends. */
  public static final String SUFFIX = ".zoneshift-work";

  private static final String RUN = "run-";

  private final Storage storage;
  private final Lease lease;
  private final RunFolder run;
  private final Consumer<String> warnings;
  private final WriteBehind writeBehind;
  private boolean committed;

  private Workspace(Storage storage, Lease lease, RunFolder run, Consumer<String> warnings) {
    this.storage = storage;
    this.lease = lease;
    this.run = run;
    this.warnings = warnings;
    writeBehind = new WriteBehind(run.data());
  }

  /** Opens the workspace of an output. The lease outlives a silent process by {@code term}. */
  public static Workspace open(
      Storage storage, Path output, Duration term, Consumer<String> warnings) throws IOException {
    Path folder = Storage.sibling(".", output, SUFFIX);
    String id = UUID.randomUUID().toString();
    Lease lease = Lease.acquire(storage, folder, id, term, Storage.show(output));
    Workspace workspace =
        new Workspace(
            storage, lease, new RunFolder(storage, new Path(folder, RUN + id), output), warnings);
    try {
      workspace.clearUp(folder);
    } catch (IOException | RuntimeException e) {
      workspace.close();
      throw e;
    }
    return workspace;
  }

  private void clearUp(Path folder) throws IOException {
    for (FileStatus dead : storage.list(folder)) {
      if (!dead.getPath().getName().startsWith(RUN)) {
        continue;
      }
      Path path = dead.getPath();
      if (!Storage.isObjectStore(folder)) {
        // A run that only stalled may wake; it must find nothing that it could publish.
        path = new Path(folder, RUN + UUID.randomUUID());
        storage.rename(dead.getPath(), path);
      }
      new RunFolder(storage, path, run.output())
          .settle()
          .ifPresent(
              done ->
                  warnings.accept(
                      "An earlier run died while publishing; this one " + done + " its swap."));
      storage.delete(path);
    }
  }

  /** Where to stage the output. */
  public Path data() {
    return run.data();
  }

  /** The paths of a run of one layer, which are also those of the joined parts of several. */
  public LayerPaths paths() {
    return new LayerPaths(
        data(), report().rejects(), report().tiles(), new Path(run.path(), "scratch"), 0);
  }

  /**
   * The paths of one of several layers, which goes to a path below the output, or with none into
   * it.
   */
  public LayerPaths paths(int number, String path) {
    Path own = new Path(run.path(), "layer-" + number);
    return new LayerPaths(
        path.isEmpty() ? data() : Storage.child(data(), path),
        new Path(own, "rejects"),
        report().tiles(),
        new Path(own, "scratch"),
        number);
  }

  /** Where to stage the report. */
  public ReportFolder report() {
    return run.report();
  }

  /** Where to stage what joins the old output in the history. */
  Path kept() {
    return run.kept();
  }

  /** Whether the output has been replaced, whatever failed afterwards. */
  public boolean isCommitted() {
    return committed;
  }

  /**
   * Puts an output in the place of the old one.
   *
   * @param reportTarget where the staged report goes; null if it is inside the staged output
   */
  void publish(RunFolder.Swap swap, @Nullable ReportFolder reportTarget) throws IOException {
    writeBehind.finish();
    lease.renew();
    run.writeJournal(swap, reportTarget);
    run.swap(swap.data());
    committed = true;
    run.settle();
  }

  /** Publishes by a commit that is atomic by itself, such as a table's. */
  public void publishBy(Runnable commit, ReportFolder reportTarget) throws IOException {
    lease.renew();
    commit.run();
    committed = true;
    placeReport(reportTarget);
  }

  /** Undoes any swap that has begun, and places the report of a run that publishes nothing. */
  public void reportUnpublished(JobResult result, ReportFolder target) throws IOException {
    lease.renew();
    run.settle();
    target.requireReplaceable();
    report().write(result);
    report().keepPublished(target);
    placeReport(target);
  }

  private void placeReport(ReportFolder target) throws IOException {
    run.writeJournal(null, target);
    run.settle();
  }

  /** Never throws: the outcome is decided, and the next run clears whatever is left. */
  @Override
  public void close() {
    Path folder = run.path().getParent();
    try {
      try (lease;
          writeBehind) {
        run.settle();
        storage.delete(run.path());
      }
      storage.deleteIfEmpty(folder);
    } catch (IOException | JobException e) {
      warnings.accept(
          "The next run will clear up "
              + Storage.show(folder)
              + ": "
              + JobException.rootMessage(e));
    }
  }
}
