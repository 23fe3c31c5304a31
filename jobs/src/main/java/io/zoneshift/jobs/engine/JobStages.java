package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.corrections.RejectSheet;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.SpooledLayer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.publish.LayerPaths;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.jobs.report.WrittenFile;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Progress;
import io.zoneshift.plan.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Has each layer of a run staged, checks the whole against the limits that the flags set, and
 * publishes it.
 */
record JobStages(
    JobSpec spec,
    Destination destination,
    Cluster cluster,
    JobResult result,
    Workspace workspace,
    Progress progress) {
  /** The first layer's transform is resolved already. */
  JobResult run(LayerChoice layers, LayerTransform first, TransformResolver transforms)
      throws IOException {
    // Flags that don't suit the output are refused before any row is read.
    new JobPlanner(spec, destination, layers.first().member().writer(), cluster, result).layout();
    progress.next("read");
    if (spec.checkPoints() != null) {
      spec.checkPoints().verify(Plan.of(first.request()), cluster, result);
    }
    return layers.isSeveral()
        ? runSeveral(layers, first, transforms)
        : runOne(layers.first(), first);
  }

  private JobResult runOne(LayerStages layer, LayerTransform transform) throws IOException {
    // An input with no header has no columns to compare, and its run was allowed to be empty.
    boolean compared = !layer.layer().names().isEmpty() || destination.consumesFiles();
    LayerStages.StagedLayer staged =
        layer.run(
            transform,
            workspace.paths(),
            new LayerStages.StageHooks() {
              @Override
              public void begin(String stage) {
                progress.next(stage);
              }

              @Override
              public void requireRoomFor(StructType columns) throws IOException {
                if (compared) {
                  destination.requireRoomFor(columns);
                }
              }

              @Override
              public void checkRows(RowKey key) throws IOException {
                writeSheet(key);
                requireEnoughRows();
              }
            });
    progress.next("write");
    SpooledLayer spooled = staged.spooled();
    Sink.Completed completed = spooled.sink().complete(cluster.storage(), spooled.written());
    result.notes.addAll(completed.notes());
    progress.next("verify");
    staged.proof().run();
    Guards guards =
        new Guards(
            layer.spec(),
            staged.plan(),
            staged.columns(),
            destination.published(),
            Manifest.of(result),
            workspace.data());
    result.comparison = guards.compare().orElse(null);
    guards.requireNoneTripped();
    return publish(staged.listed(), compared, completed.crc32c());
  }

  /** The limits hold for the sums, so one layer may be empty, or have all the rejects. */
  private JobResult runSeveral(
      LayerChoice layers, LayerTransform first, TransformResolver transforms) throws IOException {
    progress.next("convert");
    LayerTotals totals = new LayerTotals(result, Drivers.isTree(spec.output()));
    JoinedRejects rejects = new JoinedRejects(cluster);
    try {
      int number = 0;
      for (List<LayerStages> file = layers.nextFile(); !file.isEmpty(); file = layers.nextFile()) {
        Map<LayerStages, LayerPaths> begun = new LinkedHashMap<>();
        try {
          List<LayerStages.StagedLayer> staged = new ArrayList<>();
          for (LayerStages layer : file) {
            LayerPaths paths = workspace.paths(number++, layer.member().path());
            begun.put(layer, paths);
            staged.add(
                layer.namingFailure(
                    () ->
                        layer.run(
                            paths.number() == 0 ? first : transforms.of(layer),
                            paths,
                            new LayerStages.StageHooks() {})));
          }
          writeFile(staged);
        } finally {
          for (Map.Entry<LayerStages, LayerPaths> layer : begun.entrySet()) {
            totals.add(layer.getKey());
            rejects.add(layer.getKey(), layer.getValue());
          }
        }
      }
    } finally {
      result.checksums.putAll(transforms.checksums());
      if (result.rows != null) {
        rejects.write(workspace.paths());
        writeSheet(RowKey.NONE);
      }
    }
    requireEnoughRows();
    Optional<Manifest> published = destination.published();
    if (published.isPresent()) {
      result.comparison = Guards.compareSums(spec, published.get(), Manifest.of(result));
    }
    return publish(new StructType(), false, null);
  }

  /** Writes the layers of one file together, so that it is packed only once, and proves each. */
  private void writeFile(List<LayerStages.StagedLayer> layers) throws IOException {
    List<SpooledLayer> spooled = layers.stream().map(LayerStages.StagedLayer::spooled).toList();
    spooled.get(0).sink().completeAll(cluster.storage(), spooled);
    for (LayerStages.StagedLayer layer : layers) {
      try {
        layer.proof().run();
      } catch (IOException | RuntimeException e) {
        throw layer.spooled().explainer().apply(e);
      }
    }
  }

  private void writeSheet(RowKey key) throws IOException {
    ReportFolder report = workspace.report();
    long rejects = requireNonNull(result.rows).rejected();
    if (rejects == 0) {
      return;
    }
    long rows = RejectSheet.write(cluster, report, key);
    result.sheet = WrittenFile.of(cluster.storage(), report.sheet(), ReportFolder.SHEET, null);
    if (rows < rejects) {
      result.warnings.add(
          "%s has room for only %s of the rejects; rejects/ has them all."
              .formatted(ReportFolder.SHEET, Words.grouped(rows)));
    }
  }

  /** Refuses a run with too many rejects, or with nothing to publish. */
  private void requireEnoughRows() {
    RowCounts rows = requireNonNull(result.rows);
    long tiles = requireNonNull(result.sample).tiles();
    RowLimit limit = spec.allowances().rejects();
    String examples = String.join("\n", rows.examples().values());
    if (!limit.allows(rows.rejected(), rows.input())) {
      throw JobException.refused(
          "Rejected %s of %s (%s), and --max-rejects allows %s.\n%s"
              .formatted(
                  Words.grouped(rows.rejected()),
                  Words.counted(rows.input(), "row"),
                  rows.describeRejects(),
                  limit,
                  examples));
    }
    if (rows.accepted() == 0) {
      spec.allowances()
          .requireEmptyAllowed(
              rows.input() == 0
                  ? "--input " + spec.input().name() + " is empty: it has no rows."
                  : "Every row is rejected (" + rows.describeRejects() + ").");
    }
    if (tiles == 0 && spec.output().overwrite()) {
      spec.allowances()
          .requireEmptyAllowed("No row of --input " + spec.input().name() + " has coordinates.");
    }
  }

  /** Ends a dry run with its report alone. */
  private JobResult publish(StructType columns, boolean compared, @Nullable Long crc32c)
      throws IOException {
    cluster.storage().recentFiles().forget();
    if (spec.output().dryRun()) {
      progress.next(null);
      workspace.reportUnpublished(result.finish(null), destination.outsideReport());
      return result;
    }
    progress.next("publish");
    // Hours may have passed, in which someone may have put something there.
    destination.requireReplaceable();
    destination.outsideReport().requireReplaceable();
    if (compared) {
      destination.requireRoomFor(columns).ifPresent(result.notes::add);
    }
    result.files = destination.filesOf(workspace.data(), crc32c);
    destination.publish(workspace, columns, result.finish(null));
    progress.next(null);
    return result;
  }
}
