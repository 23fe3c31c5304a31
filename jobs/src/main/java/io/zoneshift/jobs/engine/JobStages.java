package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.EmptyLayer;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.publish.Inventory;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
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
import java.util.Set;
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
          new JobResult.InputFacts(spec.input(), layer.format(), layer.files(), source.snapshot());
    }
    return layer;
  }

  JobResult run(Request request, Workspace workspace, Progress progress) throws IOException {
    Layout layout = layout();
    progress.next("read");
    if (spec.checkPoints() != null) {
      spec.checkPoints().verify(Plan.of(request), cluster, result);
    }
    OutputPlan plan = plan(request, layout);
    ConversionPass pass = ConversionPass.of(plan, driver, workspace);
    describe(plan, pass);
    InputChecks checks = new InputChecks(plan, spec, source.manifest());
    checks.requireSoundColumns();

    progress.next("convert");
    ConversionPass.Done done = pass.run();
    Proofs proofs = new Proofs(plan, done.result(), result);
    proofs.record(workspace);
    pass.rejects().complete(cluster.storage(), Written.NOTHING);
    checks.requireSoundValues(done.result());
    judge(pass.sink(), requireNonNull(result.rows), requireNonNull(result.sample).tiles());
    proofs.requireSamplesWithinBounds();
    warnOfRows(plan, requireNonNull(result.rows), requireNonNull(result.sample).tiles());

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

    progress.next("publish");
    JobResult published = publish(workspace, pass.columns().schema(), completed);
    progress.next(null);
    return published;
  }

  private Layout layout() {
    Layout chosen = spec.content().layout();
    Layout layout = chosen != null ? chosen : driver.isSingleFile() ? Layout.KEEP : Layout.TILES;
    if (driver.isSingleFile() && layout != Layout.KEEP) {
      throw JobException.usage(
          "--layout "
              + layout.label()
              + " needs a Parquet directory; text is one file in the input's order.");
    }
    if (layout == Layout.TILE_DIRS && destination.consumesFiles()) {
      throw JobException.usage(
          "--layout tile-dirs needs a directory; a table has its own partitioning.");
    }
    if (!driver.isSingleFile() && spec.content().decimals() != null) {
      throw JobException.usage("--decimals is for text output; Parquet keeps every digit.");
    }
    return layout;
  }

  private OutputPlan plan(Request request, Layout layout) throws IOException {
    Layer input = layer();
    if (input.names().isEmpty()) {
      requireEmptyAllowed("--input " + spec.input() + " is empty.");
      input = new EmptyLayer(request.sourceFields());
    }
    DeclaredCrs.requireAgreement(input, spec.columns(), request.source());
    boolean labelled = driver.labelsGeometry() && !destination.consumesFiles();
    ColumnSearch search = new ColumnSearch(input, spec.columns(), spec.text(), cluster);
    Position position = Position.find(search, request, labelled);
    if (position instanceof PointColumns points && search.mayBePacked(points)) {
      result.warnings.add(
          "The angles were read as decimal degrees, but could be DD.MMSS. Settle it with --angles"
              + " packed or --angles decimal.");
    }
    return new OutputPlan(
        input,
        position,
        request,
        layout,
        spec.content(),
        spec.text(),
        destination.consumesFiles(),
        labelled,
        cluster,
        result.warnings::add,
        result.notes::add);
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
            columns.tileColumns(),
            Storage.show(destination.report().path()));
    destination.requireRoomFor(columns.schema());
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

  /** Decides whether the run may go on. */
  private void judge(Sink sink, RowCounts rows, long tiles) {
    RejectLimit limit = spec.allowances().rejects();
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
    destination.requireRoomFor(columns).ifPresent(result.notes::add);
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
