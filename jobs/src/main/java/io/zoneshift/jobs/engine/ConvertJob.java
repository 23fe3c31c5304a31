package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Progress;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.plan.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * Runs {@code convert}: takes the output's workspace, runs the {@link JobStages} in it, and leaves
 * a report however they end.
 */
public final class ConvertJob {
  private final Cluster cluster;
  private final Terminal terminal;
  private final Destination destination;
  private final JobResult result;

  private ConvertJob(
      OutputSpec output, Map<String, List<String>> flags, Cluster cluster, Terminal terminal)
      throws IOException {
    this.cluster = cluster;
    this.terminal = terminal;
    result = new JobResult(flags, output.dryRun());
    destination = Drivers.destination(cluster, output);
  }

  /**
   * Gives the result of a run that published, or of a dry one that would have. Any other throws a
   * {@link JobException}.
   */
  public static JobResult run(JobSpec spec, Cluster cluster, Terminal terminal) throws IOException {
    ConvertJob job = new ConvertJob(spec.output(), spec.flags(), cluster, terminal);
    try {
      return cluster.storage().recentFiles().during(() -> job.run(spec));
    } finally {
      job.printWarnings();
    }
  }

  /** Reports flags that make no job, where that is how the user will learn of it. */
  public static JobException refuse(
      JobException failure,
      JobInput input,
      OutputSpec output,
      Map<String, List<String>> flags,
      Cluster cluster,
      Terminal terminal)
      throws IOException {
    ConvertJob job = new ConvertJob(output, flags, cluster, terminal);
    JobException reported = job.reportEarly(failure, input);
    job.printWarnings();
    return reported;
  }

  private JobResult run(JobSpec spec) throws IOException {
    Source source;
    try {
      source = spec.input().find(cluster, spec.text());
    } catch (JobException e) {
      throw reportEarly(e, spec.input());
    }
    requireApart(source);
    TransformResolver transforms = new TransformResolver(cluster);
    LayerChoice layers;
    LayerTransform first;
    try {
      layers = new LayerChoice(spec, source, destination, cluster, result);
      first =
          layers.isSeveral()
              ? layers.first().namingFailure(() -> transforms.of(layers.first()))
              : transforms.of(layers.first());
      result.plan = Plan.of(first.request());
      result.checksums.putAll(transforms.checksums());
      requireApartFromOthers(spec);
    } catch (RuntimeException e) {
      throw reportEarly(source.explain(e));
    }
    try (Workspace workspace = openWorkspace()) {
      try (Progress progress = new Progress(terminal, cluster, result.times::put)) {
        destination.requireReplaceable();
        return new JobStages(spec, destination, cluster, result, workspace, progress)
            .run(layers, first, transforms);
      } catch (Exception | VirtualMachineError | LinkageError e) {
        cluster.storage().recentFiles().forget();
        throw report(source.explain(e), workspace);
      }
    }
  }

  /** Warnings wait for the run's end, as they would break into a progress bar. */
  private void printWarnings() {
    result.warnings.forEach(terminal::warn);
  }

  private void requireApart(Source source) throws IOException {
    destination.requireApartFrom(source);
    Path report = destination.outsideReport().path();
    source.requireApart(cluster.storage(), report, "The report " + Storage.show(report));
  }

  /** Refuses an output that would replace one of the other files that the run reads. */
  private void requireApartFromOthers(JobSpec spec) throws IOException {
    if (spec.checkPoints() != null) {
      requireApart(spec.checkPoints().source(cluster));
    }
    for (Path place : spec.rows().correctionsIn(cluster).map(Source::places).orElse(List.of())) {
      JobException.requireUsage(
          !cluster.storage().overlap(place, destination.anchor())
              && !place.equals(destination.outsideReport().sheet()),
          "--corrections "
              + Storage.show(place)
              + " would be replaced by this run. Move it out of the output and its report.");
    }
    for (String file :
        Stream.concat(result.checksums.keySet().stream(), Stream.ofNullable(spec.jobFile()))
            .toList()) {
      Path path = cluster.storage().resolve("The file", file);
      // A manifest may repeat its own run, which replaces it with another.
      if (!path.getName().equals(ReportFolder.MANIFEST)
          && cluster.storage().overlap(path, destination.anchor())) {
        throw JobException.usage(
            file + " lies in the output, and would be replaced with it. Keep it elsewhere.");
      }
    }
  }

  private Workspace openWorkspace() throws IOException {
    Workspace workspace =
        Workspace.open(
            cluster.storage(),
            destination.anchor(),
            destination.spec().lease(),
            result.warnings::add);
    // Only now, since a dead run's report may have been half-placed until this moment.
    try {
      destination.outsideReport().requireReplaceable();
    } catch (IOException | RuntimeException e) {
      workspace.close();
      throw e;
    }
    return workspace;
  }

  /** Not even a report may land in an input that has not been held apart from it. */
  private JobException reportEarly(JobException failure, JobInput input) throws IOException {
    return deservesReport(failure)
            && input.mayOverlap(cluster.storage(), destination.outsideReport().path())
        ? failure
        : reportEarly(failure);
  }

  private JobException reportEarly(JobException failure) {
    if (!deservesReport(failure)) {
      return failure;
    }
    try (Workspace workspace = openWorkspace()) {
      return report(failure, workspace);
    } catch (IOException | JobException e) {
      return withoutReport(failure, e);
    }
  }

  private JobException report(JobException failure, Workspace workspace) {
    if (workspace.isCommitted()) {
      return JobException.failed(
          "%s is published, but its report is not in place: %s The next run will finish that."
              .formatted(destination.shown(), failure.getMessage()),
          failure);
    }
    if (!deservesReport(failure)) {
      return failure;
    }
    try {
      ReportFolder target = destination.outsideReport();
      workspace.reportUnpublished(result.finish(failure), target);
      return failure.adding(
          "%sThe report is in %s."
              .formatted(
                  failure.isUndecided() ? "" : "Nothing was published. ",
                  Storage.show(target.path())));
    } catch (IOException | JobException e) {
      return withoutReport(failure, e);
    }
  }

  /** A mistyped command leaves nothing behind, unless a report is how the user will learn of it. */
  private boolean deservesReport(JobException failure) {
    return failure.exitCode() != JobException.WRONG_COMMAND
        || destination.spec().report() != null
        || cluster.isDetached();
  }

  private static JobException withoutReport(JobException failure, Exception cause) {
    return failure.adding(
        (failure.isUndecided() ? "No" : "Nothing was published, and no")
            + " report could be written: "
            + JobException.rootMessage(cause));
  }
}
