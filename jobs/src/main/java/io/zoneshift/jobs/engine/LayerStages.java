package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.format.SpooledLayer;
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
import io.zoneshift.jobs.publish.LayerPaths;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.plan.Method;
import io.zoneshift.plan.Request;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Takes one layer of a run through its stages: it is read, converted, staged and read back. */
final class LayerStages {
  // Building a tile costs more than this many points do by the exact chain.
  private static final long FEWEST_ROWS_PER_TILE = 50;
  private static final long MANY_TILES = 5000;

  private final Source.Member member;
  private final Destination destination;
  private final Cluster cluster;
  private final JobResult result;
  private final List<Layer> passedOver;
  private JobSpec spec;
  private @Nullable Layer layer;

  /**
   * Lets a run of one layer check it between stages. A run of several checks their sums instead.
   */
  interface StageHooks {
    default void begin(String stage) {}

    /** Is called before any row is read. */
    default void requireRoomFor(StructType columns) throws IOException {}

    /** Is called once the rows are counted and the rejects are staged. */
    default void checkRows(RowKey key) throws IOException {}
  }

  /**
   * A layer whose rows are converted and spooled. Its columns are as the manifest lists them.
   *
   * @param proof reads it back, once its sink is completed
   */
  record StagedLayer(
      OutputPlan plan,
      OutputColumns columns,
      StructType listed,
      SpooledLayer spooled,
      IORunnable proof) {}

  /**
   * @param layer null if it is still to be opened
   * @param passedOver the layers of its file that the output has unchanged
   */
  LayerStages(
      JobSpec spec,
      Source.Member member,
      @Nullable Layer layer,
      List<Layer> passedOver,
      Destination destination,
      Cluster cluster,
      JobResult result) {
    this.spec = spec;
    this.member = member;
    this.layer = layer;
    this.passedOver = passedOver;
    this.destination = destination;
    this.cluster = cluster;
    this.result = result;
  }

  JobSpec spec() {
    return spec;
  }

  Source.Member member() {
    return member;
  }

  JobResult result() {
    return result;
  }

  /** Opens the input on first use. */
  Layer layer() throws IOException {
    if (layer == null) {
      layer = member.source().open(result.warnings::add);
    }
    if (result.input == null) {
      result.input =
          new JobResult.InputFacts(
              spec.input().name(),
              layer.format(),
              layer.files(),
              layer.rowCounts(),
              member.source().snapshot());
    }
    return layer;
  }

  /** Its file and its own name, by which messages tell it from the other layers. */
  String name() {
    return Stream.of(member.path(), Optional.ofNullable(layer).flatMap(Layer::name).orElse(""))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(": "));
  }

  /** Does some work on this layer, one of several, and names it in any failure. */
  <T> T namingFailure(IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException | RuntimeException e) {
      throw named(e);
    }
  }

  private JobException named(Exception failure) {
    return member.source().explain(failure).adding("This is in " + name() + ".");
  }

  StagedLayer run(LayerTransform transform, LayerPaths paths, StageHooks hooks) throws IOException {
    Request request = transform.request();
    OutputDriver driver = member.writer();

    if (layer().names().isEmpty()) {
      spec.allowances().requireEmptyAllowed("--input " + spec.input().name() + " is empty.");
      layer = new EmptyLayer(request.sourceFields());
      spec = spec.withoutColumnNames();
    }
    JobPlanner.LayerPlan planned =
        new JobPlanner(spec, destination, driver, cluster, result).plan(layer(), transform);
    OutputPlan plan = planned.output();
    ConversionPass pass = ConversionPass.of(plan, planned.rules(), driver, paths);
    StructType listed =
        driver.hasTypes()
            ? pass.columns().schema()
            : Frames.schemaOf(pass.columns().names(), DataTypes.StringType);
    describe(plan, pass, listed);
    InputChecks checks = new InputChecks(plan, spec, member.source().manifest(), passedOver);
    checks.requireSoundColumns(result.sources);
    hooks.requireRoomFor(listed);

    hooks.begin("convert");
    ConversionPass.FinishedPass done = pass.run();
    Proofs proofs = new Proofs(plan, planned.rules(), done.result(), result);
    proofs.record(paths);
    pass.rejects().complete(cluster.storage(), Written.NOTHING);
    hooks.checkRows(planned.rules().key());
    checks.requireSoundValues(done.result());
    RowCounts rows = requireNonNull(result.rows);
    if (rows.rejected() > 0 && !pass.sink().mayLackRows()) {
      throw JobException.refused(
          "A parcel can't do without one of its points, whatever --max-rejects allows.\n"
              + String.join("\n", rows.examples().values()));
    }
    proofs.requireSamplesWithinBounds();
    warnOfRows(plan, rows, requireNonNull(result.sample).tiles());
    if (request.options().area() == null) {
      StrayPoints.describe(
              planned.rules().sources().all(), done.result().tally().tiles(), plan.layer())
          .ifPresent(result.notes::add);
    }

    Written written = done.result().written();
    result.splicing = new JobResult.Splicing(written.copiedRows(), done.reason());
    IORunnable proof =
        () -> {
          proofs.requireInputUnchanged();
          proofs.requireWritten(
              done.rewriter() == null
                  ? pass.sink().readBack(cluster, written)
                  : done.rewriter().readBack(cluster),
              pass.rejects().readBack(cluster, Written.NOTHING).rows());
        };
    SpooledLayer spooled = new SpooledLayer(pass.sink(), written, result.notes::add, this::named);
    return new StagedLayer(plan, pass.columns(), listed, spooled, proof);
  }

  private void describe(OutputPlan plan, ConversionPass pass, StructType listed)
      throws IOException {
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
            ColumnChanges.typesOf(listed),
            Storage.show(
                (spec.output().dryRun() ? destination.outsideReport() : destination.report())
                    .path()));
    Set<String> members = new LinkedHashSet<>();
    boolean kept = plan.labelled() && member.writer().keepsCollectionMembers();
    for (String object : kept ? List.<String>of() : plan.layer().collectionMembers()) {
      Json.parse(object).fieldNames().forEachRemaining(members::add);
    }
    if (!members.isEmpty()) {
      result.notes.add(
          "Only GeoJSON and GeoParquet have a place for the GeoJSON collection's own members: "
              + String.join(", ", members)
              + ".");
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
}
