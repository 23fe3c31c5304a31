package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.publish.LayerPaths;
import io.zoneshift.jobs.report.Comparison;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.jobs.report.TileMap;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.plan.Plan;
import io.zoneshift.tile.TileId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Checks a pass against the input's own count of rows, the exact chain and the staged files. */
final class Proofs {
  private final OutputPlan plan;
  private final RowRules rules;
  private final List<Plan> plans;
  private final SplitResult pass;
  private final JobResult result;
  private final List<TileTally> tiles;
  private final List<SampleCheck> checks;

  Proofs(OutputPlan plan, RowRules rules, SplitResult pass, JobResult result) {
    this.plan = plan;
    this.pass = pass;
    this.result = result;
    tiles = pass.tally().tiles();
    this.rules = rules;
    plans = rules.sources().all();
    // Those of further positions follow the first's.
    checks =
        pass.tallies().stream()
            .flatMap(tally -> tally.tiles().stream())
            .map(tile -> SampleCheck.of(plans, tile))
            .toList();
  }

  /** Puts the counts and the samples into the result, and stages the table of tiles. */
  void record(LayerPaths paths) throws IOException {
    Map<Status, String> examples = new EnumMap<>(Status.class);
    pass.examples()
        .forEach(
            (code, example) ->
                examples.put(
                    Status.ofCode(code),
                    example.describe(Status.ofCode(code), plan.layer(), rules)));
    RowCounts rows = new RowCounts(pass.tally().byStatus(), plan.layer().blankLines(), examples);
    result.rows = rows;
    result.areas = plan.position() instanceof GeometryCells ? pass.areas() : null;
    result.parcels =
        pass.areas().largest().stream()
            .map(
                own ->
                    new Comparison.Parcel(own.name().in(plan.layer()), own.before(), own.after()))
            .toList();
    TileMap.Sketch map = result.map;
    List<@Nullable Object[]> table = new ArrayList<>();
    if (rows.withoutCoordinates() > 0) {
      table.add(new Object[] {null, rows.withoutCoordinates(), null});
    }
    for (int i = 0; i < tiles.size(); i++) {
      TileTally tile = tiles.get(i);
      table.add(new Object[] {tile.id, tile.rows, checks.get(i).error()});
      if (tile.id != TileId.NONE) {
        map.add(
            plans.get(tile.sample().get(0).source).request().source(),
            tile.id,
            tile.rows,
            checks.get(i).error());
      }
    }
    result.sample =
        new JobResult.SampleProof(
            tiles.size(),
            checks.stream().mapToDouble(SampleCheck::error).max().orElse(0),
            checks.stream().mapToDouble(SampleCheck::bound).max().orElse(0));
    write(table, paths);
  }

  private void write(List<@Nullable Object[]> table, LayerPaths paths) throws IOException {
    StructType schema =
        Frames.schemaOf(List.of("tile", "rows"), DataTypes.LongType)
            .add("max_error_m", DataTypes.DoubleType);
    Sink sink = Drivers.reportTable(schema, paths.staging(paths.tiles()));
    Storage storage = plan.cluster().storage();
    try (Sink.SplitWriter out = sink.open(storage, paths.number())) {
      if (!table.isEmpty()) {
        out.write(Batch.ofRows(table, schema.size()));
      }
      sink.complete(storage, out.commit());
    }
  }

  void requireSamplesWithinBounds() {
    Optional<SampleCheck> worst =
        checks.stream()
            .filter(check -> check.error() > check.bound())
            .max(Comparator.comparingDouble(SampleCheck::error));
    if (worst.isPresent()) {
      throw JobException.refused(
          "Proof failed: a point of tile %s is %s from the exact chain's result, and %s is allowed."
              .formatted(
                  worst.get().tile(),
                  Words.length(worst.get().error()),
                  Words.length(worst.get().bound())));
    }
  }

  /** Refuses a run that saw other rows than the input has, or whose files have changed since. */
  void requireInputUnchanged() throws IOException {
    long read = requireNonNull(result.rows).input();
    long stated = plan.layer().rowCount().orElse(read);
    for (InputFile file : plan.layer().files()) {
      if (!file.isAsListed(plan.cluster().storage())) {
        throw JobException.refused("Proof failed: " + file.shown() + " changed during the run.");
      }
    }
    if (stated != read) {
      throw JobException.refused(
          "Proof failed: the input's files hold %s, but %s were read."
              .formatted(Words.counted(stated, "row"), Words.grouped(read)));
    }
  }

  /** The checksum ties each staged row to the one that was converted, and so to the samples. */
  void requireWritten(Digest found, long rejects) {
    Digest expected = pass.written().digest();
    RowCounts rows = requireNonNull(result.rows);
    result.readBack = new JobResult.ReadBack(found.rows(), rejects, found.sum(), expected.sum());
    if (found.rows() != rows.accepted() || rejects != rows.rejected()) {
      throw JobException.refused(
          "Proof failed: %s were read, but the staged files hold %s and %s."
              .formatted(
                  Words.counted(rows.input(), "row"),
                  Words.counted(found.rows(), "row"),
                  Words.counted(rejects, "reject")));
    }
    if (!found.equals(expected)) {
      throw JobException.refused(
          "Proof failed: the staged rows and their coordinates are not those that were checked.");
    }
  }
}
