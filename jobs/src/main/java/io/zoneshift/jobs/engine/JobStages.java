package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.corrections.RejectSheet;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.EmptyLayer;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.publish.ColumnChanges;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.publish.Inventory;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.jobs.report.WrittenFile;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Progress;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.plan.Method;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The work of one run, from reading to publishing. */
final class JobStages {
  // Building a tile costs more than this many points do by the exact chain.
  private static final long FEWEST_ROWS_PER_TILE = 50;
  private static final long MANY_TILES = 5000;

  private final JobSpec spec;
  private final Source source;
  private final Destination destination;
  private final Cluster cluster;
  private final OutputDriver driver;
  private final JobResult.Builder result;
  private @Nullable Layer layer;

  JobStages(
      JobSpec spec,
      Source source,
      Destination destination,
      Cluster cluster,
      JobResult.Builder result) {
    this.spec = spec;
    this.source = source;
    this.destination = destination;
    this.cluster = cluster;
    this.result = result;
    driver = Drivers.writerOf(spec.output());
  }

  /** Opens the input on first use. */
  Layer layer() throws IOException {
    if (layer == null) {
      layer = source.open(result.warnings::add);
      result.input =
          new JobResult.InputFacts(
              spec.input(), layer.format(), layer.files(), layer.rowCounts(), source.snapshot());
    }
    return layer;
  }

  /** The column of sources is null where the request serves all rows. */
  JobResult run(
      Request request, @Nullable SourceColumn sources, Workspace workspace, Progress progress)
      throws IOException {
    JobPlanner planner = new JobPlanner(spec, destination, driver, cluster, result);
    planner.layout();
    progress.next("read");
    if (spec.checkPoints() != null) {
      spec.checkPoints().verify(Plan.of(request), cluster, result);
    }
    if (layer().names().isEmpty()) {
      requireEmptyAllowed("--input " + spec.input() + " is empty.");
      layer = new EmptyLayer(request.sourceFields());
    }
    JobPlanner.Planned planned = planner.plan(layer(), request, sources);
    OutputPlan plan = planned.output();
    ConversionPass pass = ConversionPass.of(plan, planned.rules(), driver, workspace);
    describe(plan, pass);
    InputChecks checks = new InputChecks(plan, spec, source.manifest());
    checks.requireSoundColumns(result.sources);
    requireRoomFor(pass.columns().schema());

    progress.next("convert");
    ConversionPass.Done done = pass.run();
    Proofs proofs = new Proofs(plan, planned.rules(), done.result(), result);
    proofs.record(workspace);
    pass.rejects().complete(cluster.storage(), Written.NOTHING);
    writeSheet(workspace.report(), planned.rules().key(), requireNonNull(result.rows).rejected());
    checks.requireSoundValues(done.result());
    judge(pass.sink(), requireNonNull(result.rows), requireNonNull(result.sample).tiles());
    proofs.requireSamplesWithinBounds();
    warnOfRows(plan, requireNonNull(result.rows), requireNonNull(result.sample).tiles());
    if (request.options().area() == null) {
      StrayPoints.describe(
              planned.rules().sources().all(), done.result().tally().tiles(), plan.layer())
          .ifPresent(result.notes::add);
    }

    progress.next("write");
    Written written = done.result().written();
    result.splicing = new JobResult.Splicing(written.copiedRows(), done.reason());
    Sink.Completed completed = pass.sink().complete(cluster.storage(), written);
    result.notes.addAll(completed.notes());

    progress.next("verify");
    proofs.requireInputUnchanged();
    proofs.requireWritten(
        done.rewriter() == null
            ? pass.sink().readBack(cluster, written)
            : done.rewriter().readBack(cluster),
        pass.rejects().readBack(cluster, Written.NOTHING).rows());
    Guards guards =
        new Guards(
            spec,
            plan,
            pass.columns(),
            destination.published(),
            result.finish(null),
            workspace.data());
    result.comparison = guards.compare().orElse(null);
    guards.requireNoneTripped();
    if (spec.output().dryRun()) {
      progress.next(null);
      JobResult rehearsed = result.finish(null);
      workspace.reportUnpublished(rehearsed, destination.outsideReport());
      return rehearsed;
    }

    progress.next("publish");
    JobResult published = publish(workspace, pass.columns().schema(), completed);
    progress.next(null);
    return published;
  }

  private void describe(OutputPlan plan, ConversionPass pass) throws IOException {
    OutputColumns columns = pass.columns();
    result.output =
        new JobResult.OutputFacts(
            destination.shown(),
            pass.sink().format(),
            plan.layout(),
            plan.sourceNames(),
            plan.position().columns().stream().map(columns.names()::get).toList(),
            columns.positionColumns(),
            columns.tileColumns(),
            ColumnChanges.typesOf(
                driver.isSingleFile()
                    ? Frames.schemaOf(columns.names(), DataTypes.StringType)
                    : columns.schema()),
            Storage.show(
                (result.dryRun ? destination.outsideReport() : destination.report()).path()));
    Set<String> members = new LinkedHashSet<>();
    for (String object : plan.labelled() ? List.<String>of() : plan.layer().collectionMembers()) {
      Json.parse(object).fieldNames().forEachRemaining(members::add);
    }
    if (!members.isEmpty()) {
      result.notes.add(
          "Only GeoParquet has a place for the GeoJSON collection's own members: "
              + String.join(", ", members)
              + ".");
    }
  }

  /** An input with no header has no columns to compare, and its run was allowed to be empty. */
  private Optional<String> requireRoomFor(StructType columns) throws IOException {
    return layer instanceof EmptyLayer && !destination.consumesFiles()
        ? Optional.empty()
        : destination.requireRoomFor(columns);
  }

  private void writeSheet(ReportFolder report, RowKey key, long rejects) throws IOException {
    if (rejects == 0) {
      return;
    }
    long rows = RejectSheet.write(cluster, report, key);
    Storage storage = cluster.storage();
    result.sheet =
        new WrittenFile(
            ReportFolder.SHEET,
            storage.status(report.sheet()).orElseThrow().getLen(),
            WrittenFile.checksum(storage, report.sheet()));
    if (rows < rejects) {
      result.warnings.add(
          "%s has room for only %s of the rejects; rejects/ has them all."
              .formatted(ReportFolder.SHEET, Words.grouped(rows)));
    }
  }

  /** Decides whether the run may go on. */
  private void judge(Sink sink, RowCounts rows, long tiles) {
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
    if (rows.rejected() > 0 && !sink.mayLackRows()) {
      throw JobException.refused(
          "A parcel can't do without one of its points, whatever --max-rejects allows.\n"
              + examples);
    }
    if (rows.accepted() == 0) {
      requireEmptyAllowed(
          rows.input() == 0
              ? "--input " + spec.input() + " is empty: it has no rows."
              : "Every row is rejected (" + rows.describeRejects() + ").");
    }
    if (tiles == 0 && spec.output().overwrite()) {
      requireEmptyAllowed("No row of --input " + spec.input() + " has coordinates.");
    }
  }

  private void requireEmptyAllowed(String finding) {
    if (!spec.allowances().empty()) {
      throw JobException.refused(finding + " To publish an empty output add --allow-empty.");
    }
  }

  private void warnOfRows(OutputPlan plan, RowCounts rows, long tiles) {
    if (rows.withoutCoordinates() > 0) {
      result.warnings.add(
          "No coordinates in "
              + Words.counted(rows.withoutCoordinates(), "row")
              + ", kept with none.");
    }
    if (plan.request().options().method() == Method.TILE
        && plan.request().usesTiles()
        && plan.position() instanceof PointColumns
        && tiles >= MANY_TILES
        && rows.accepted() < FEWEST_ROWS_PER_TILE * tiles) {
      result.warnings.add(
          "With %s in %s, --method exact would be faster."
              .formatted(Words.counted(rows.accepted(), "row"), Words.counted(tiles, "tile")));
    }
  }

  private JobResult publish(Workspace workspace, StructType columns, Sink.Completed completed)
      throws IOException {
    // Hours may have passed, in which someone may have put something there.
    destination.requireReplaceable();
    destination.outsideReport().requireReplaceable();
    requireRoomFor(columns).ifPresent(result.notes::add);
    if (!destination.consumesFiles()) {
      result.files =
          Inventory.list(
              cluster.storage(),
              workspace.data(),
              destination.anchor().getName(),
              completed.crc32c());
    }
    JobResult finished = result.finish(null);
    destination.publish(workspace, columns, finished);
    return finished;
  }
}
