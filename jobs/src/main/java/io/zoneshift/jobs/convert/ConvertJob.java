package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.input.TableSource;
import io.zoneshift.jobs.output.Destination;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Terminal;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * One run of {@code convert}: it takes the output's workspace, runs the {@link Stages} in it, and
 * leaves a report however they end.
 */
public final class ConvertJob {
  private final ConvertFlags flags;
  private final ReplaceFlags replace;
  private final Cluster cluster;
  private final Terminal terminal;
  private final Storage storage;
  private final Manifest manifest;

  /**
   * Prepares a run.
   *
   * @param given the flags as they were typed, for the manifest
   */
  public ConvertJob(
      ConvertFlags flags,
      ReplaceFlags replace,
      Map<String, String> given,
      Cluster cluster,
      Terminal terminal) {
    this.flags = flags;
    this.replace = replace;
    this.cluster = cluster;
    this.terminal = terminal;
    storage = new Storage(cluster.hadoop());
    manifest = Manifest.begin(given);
  }

  public void run() throws IOException {
    OutputChoice output = OutputChoice.of(flags, replace, cluster, storage);
    Source source;
    try {
      source =
          Source.find(
              cluster,
              storage,
              "--input",
              ConvertFlags.required("--input", flags.input),
              flags.columns.text());
    } catch (JobException e) {
      // Not even a report may land in the input.
      boolean inInput =
          Source.mayOverlap(storage, "--input", flags.input, output.outsideReport().path());
      throw inInput ? e : reportEarly(e, output);
    }
    requireApart(source, output);
    if (source instanceof TableSource table && table.snapshot() != null) {
      manifest.section("input").put("snapshot", table.snapshot());
    }
    Definition definition;
    try {
      definition = define(source, output);
    } catch (RuntimeException e) {
      throw reportEarly(JobException.of(e), output);
    }
    try (Workspace workspace = openWorkspace(output)) {
      try {
        output.destination().requireReplaceable(flags.overwrite);
        Summary summary =
            new Stages(flags, output, workspace, manifest, terminal)
                .run(cluster, source, definition);
        summary.print(
            terminal.out(),
            output.destination(),
            Objects.requireNonNullElse(
                output.chosenReport(), output.destination().defaultReport()));
      } catch (Exception | VirtualMachineError | LinkageError e) {
        throw report(source.explain(e), workspace, output);
      }
    }
  }

  private void requireApart(Source source, OutputChoice output) throws IOException {
    output.destination().requireApartFrom(source);
    ReportFolder report = output.outsideReport();
    Destination.requireApart(
        storage, report.path(), "The report " + Storage.show(report.path()), source);
  }

  /** Everything that can be found wrong without starting Spark. */
  private Definition define(Source source, OutputChoice output) throws IOException {
    flags.validate();
    Layout layout = output.layout();
    RejectLimit rejectLimit = RejectLimit.parse(flags.maxRejects);
    ChecksummedFiles files = new ChecksummedFiles(storage);
    Optional<String> declared =
        flags.transform.hasSource()
            ? Optional.empty()
            : DeclaredCrs.of(source.geo().orElse(null), flags.columns);
    Request request =
        flags.transform.resolve(
            files, cluster.siteFile(), declared.map(DeclaredCrs::parse).orElse(null));
    flags.columns.requireSuited(request.source());
    manifest.recordDefinitions(Plan.of(request), files.checksums());
    if (flags.checkPoints != null) {
      requireApart(
          Source.find(cluster, storage, "--check-points", flags.checkPoints, TextOptions.NONE),
          output);
    }
    for (String file :
        Stream.concat(files.checksums().keySet().stream(), Stream.ofNullable(flags.config))
            .toList()) {
      Path path = storage.resolve("The file", file);
      // A manifest may repeat its own run, which replaces it with another.
      if (!path.getName().equals(ReportFolder.MANIFEST)
          && storage.overlap(path, output.destination().anchor())) {
        throw JobException.usage(
            file + " lies in the output, and would be replaced with it. Keep it elsewhere.");
      }
    }
    return new Definition(request, layout, rejectLimit);
  }

  private Workspace openWorkspace(OutputChoice output) throws IOException {
    Duration term = Duration.ofSeconds(Math.max(1, flags.leaseSeconds));
    Workspace workspace =
        Workspace.open(storage, output.destination().anchor(), term, terminal::warn);
    // Only now, since a dead run's report may have been half-placed until this moment.
    ReportFolder report = output.outsideReport();
    if (report.isForeign()) {
      workspace.close();
      throw JobException.usage(
          Storage.show(report.path())
              + " holds something that is not a Zoneshift report. Choose another place with"
              + " --report.");
    }
    return workspace;
  }

  private JobException reportEarly(JobException failure, OutputChoice output) {
    if (!deservesReport(failure)) {
      return failure;
    }
    try (Workspace workspace = openWorkspace(output)) {
      return report(failure, workspace, output);
    } catch (IOException | JobException e) {
      return withoutReport(failure, e);
    }
  }

  private JobException report(JobException failure, Workspace workspace, OutputChoice output) {
    if (workspace.isCommitted()) {
      return JobException.failed(
          output.destination().shown()
              + " is published, but its report is not in place: "
              + failure.getMessage()
              + " The next run will finish that.",
          failure);
    }
    if (!deservesReport(failure)) {
      return failure;
    }
    try {
      manifest.fail(failure);
      ReportFolder target = output.outsideReport();
      workspace.reportFailure(manifest, target);
      return failure.adding(
          (failure.isUndecided() ? "" : "Nothing was published. ")
              + "The report is in "
              + Storage.show(target.path())
              + ".");
    } catch (IOException | JobException e) {
      return withoutReport(failure, e);
    }
  }

  /** A mistyped command leaves nothing behind, unless a report is how the user will learn of it. */
  private boolean deservesReport(JobException failure) {
    return failure.exitCode() != JobException.WRONG_COMMAND
        || flags.report != null
        || cluster.isDetached();
  }

  private static JobException withoutReport(JobException failure, Exception cause) {
    return failure.adding(
        (failure.isUndecided() ? "No" : "Nothing was published, and no")
            + " report could be written: "
            + JobException.rootMessage(cause));
  }
}
