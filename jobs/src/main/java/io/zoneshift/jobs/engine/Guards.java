package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import io.zoneshift.jobs.compare.Changes;
import io.zoneshift.jobs.compare.ComparedLayer;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.AreaChanges;
import io.zoneshift.jobs.position.ColumnNames;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.report.Comparison;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Compares a staged output with the published one for the report, and refuses it if more rows are
 * lost or moved than {@code --max-shrink} and {@code --max-moved} allow.
 */
final class Guards {
  private static final RowLimit USUAL_SHRINK = RowLimit.parse("", "50%");
  private static final int MOST_NAMED = 5;

  private final JobSpec spec;
  private final OutputPlan plan;
  private final OutputColumns columns;
  private final @Nullable Manifest published;
  private final Manifest current;
  private final String stagedPath;
  private final List<String> tripped = new ArrayList<>();
  private @Nullable ComparedLayer older;
  private @Nullable ComparedLayer newer;

  /** The new output's manifest is that of the run so far. */
  Guards(
      JobSpec spec,
      OutputPlan plan,
      OutputColumns columns,
      Optional<Manifest> published,
      Manifest current,
      Path staged) {
    this.spec = spec;
    this.plan = plan;
    this.columns = columns;
    this.published = published.orElse(null);
    this.current = current;
    stagedPath = staged.toString();
  }

  /** Empty if there is nothing to compare with, and nothing to count by. */
  Optional<Comparison> compare() throws IOException {
    String by = spec.limits().by();
    Map<String, Long> groups =
        by == null ? Map.of() : newer().countsBy("--by", outputName("--by", by));
    if (published == null) {
      return by == null
          ? Optional.empty()
          : Optional.of(
              new Comparison(
                  null, List.of(), by, Comparison.paired(null, groups), null, List.of()));
    }
    List<Comparison.Count> counts =
        by == null || !wasPublished("--by", List.of(outputName("--by", by)))
            ? List.of()
            : Comparison.paired(older().countsBy("--by", outputName("--by", by)), groups);
    tripped.addAll(shrinkage(spec, published, current, counts));
    List<String> key = spec.rows().key().stream().map(name -> outputName("--key", name)).toList();

    Double limit = spec.limits().maxMoved();
    return Optional.of(
        new Comparison(
            Comparison.Previous.of(published),
            Comparison.ofFiles(published.inputRows(), current.inputRows()),
            by,
            counts,
            limit == null || !wasPublished("--max-moved", key)
                ? null
                : guardMoves(new Changes(older(), newer(), key, List.of()), limit),
            parcels(key)));
  }

  /** Refuses a run in which the comparison tripped a guard. */
  void requireNoneTripped() {
    if (!tripped.isEmpty()) {
      throw JobException.refused(String.join("\n", tripped));
    }
  }

  /**
   * For a run of several layers, of which only the rows are counted. Refuses one that has lost too
   * many.
   */
  static Comparison compareSums(JobSpec spec, Manifest published, Manifest current) {
    List<String> findings = shrinkage(spec, published, current, List.of());
    if (!findings.isEmpty()) {
      throw JobException.refused(findings.get(0));
    }
    return new Comparison(
        Comparison.Previous.of(published),
        Comparison.ofFiles(published.inputRows(), current.inputRows()),
        null,
        List.of(),
        null,
        List.of());
  }

  /** Says where more rows are lost than the flags allow. */
  private static List<String> shrinkage(
      JobSpec spec, Manifest published, Manifest current, List<Comparison.Count> groups) {
    List<String> tripped = new ArrayList<>();
    long before = published.rowsWithCoordinates();
    long after = current.rowsWithCoordinates();
    RowLimit limit = Objects.requireNonNullElse(spec.limits().maxShrink(), USUAL_SHRINK);
    if (after == 0 && spec.allowances().empty() && spec.limits().maxShrink() == null) {
      return tripped;
    }
    String advice =
        ", and --max-shrink allows %s to be lost. If that is right, add --max-shrink %s.";
    if (!limit.allows(before - after, before)) {
      tripped.add(
          "The output would have %s with coordinates, where the published one has %s"
                  .formatted(Words.counted(after, "row"), Words.grouped(before))
              + advice.formatted(limit, before - after));
    }
    List<Comparison.Count> shrunk =
        groups.stream()
            .filter(group -> !limit.allows(-group.change(), requireNonNull(group.before())))
            .toList();
    if (!shrunk.isEmpty()) {
      String named =
          shrunk.stream()
              .limit(MOST_NAMED)
              .map(
                  own ->
                      "'%s' from %s to %s"
                          .formatted(
                              RowKey.show(own.name()),
                              Words.grouped(requireNonNull(own.before())),
                              Words.grouped(own.after())))
              .collect(Collectors.joining(", "));
      long enough = Math.max(before - after, -shrunk.get(0).change());
      tripped.add(
          "By %s, the rows with coordinates would fall in %s: %s%s"
                  .formatted(
                      spec.limits().by(),
                      Words.counted(shrunk.size(), "group"),
                      named,
                      shrunk.size() > MOST_NAMED ? " and more" : "")
              + advice.formatted(limit, enough));
    }
    return tripped;
  }

  /** Gives the largest move in metres; null if the two have no row in common. */
  private @Nullable Double guardMoves(Changes pair, double limit) {
    if (!pair.areComparable()) {
      tripped.add(
          "The published output has coordinates of another kind or unit, so every row would move. If that is right, leave out --max-moved once.");
      return null;
    }
    // The published output may repeat a key, if it was not guarded. Then the nearest row counts.
    Dataset<Row> moves =
        pair.pairedRows(limit)
            .where(col("distance_m").isNotNull())
            .groupBy("key")
            .agg(functions.min("distance_m").as("metres"));
    Column worst = functions.max(functions.struct(col("metres"), col("key")));
    Row found = moves.agg(functions.count_if(col("metres").gt(limit)), worst).first();
    if (found.isNullAt(1)) {
      if (Math.min(current.rowsWithCoordinates(), requireNonNull(published).rowsWithCoordinates())
          > 0) {
        tripped.add(
            "No row has the key of a published one, so --max-moved can measure nothing. If the keys have rightly changed, leave it out once.");
      }
      return null;
    }
    double metres = found.getStruct(1).getDouble(0);
    if (found.getLong(0) > 0) {
      tripped.add(
          "%s would move by more than --max-moved %s m; the farthest, %s, by %s. If that is right, add --max-moved %s. To list them all, convert to another path and use diff."
              .formatted(
                  Words.counted(found.getLong(0), "row"),
                  Numbers.plain(limit),
                  Changes.showKey(found.getStruct(1).getStruct(1)),
                  Words.length(metres),
                  Numbers.plain(Math.ceil(metres))));
    }
    return metres;
  }

  /** Only for the report, so an old output that can't be paired with the new is no fault. */
  private List<Comparison.Parcel> parcels(List<String> key) throws IOException {
    boolean both =
        plan.position() instanceof GeometryCells
            && requireNonNull(published).coordinateColumns().size() == 1;
    if (key.isEmpty() || !both || !wasPublished("The list of parcels", key)) {
      return List.of();
    }
    return new Changes(older(), newer(), key, List.of())
        .largestAreaChanges(AreaChanges.MOST_LISTED).stream()
            .map(
                row ->
                    new Comparison.Parcel(
                        Changes.showKey(row.getStruct(0)), row.getDouble(1), row.getDouble(2)))
            .toList();
  }

  /** Whether the published output has some columns, without which a comparison is left out. */
  private boolean wasPublished(String comparison, List<String> names) throws IOException {
    boolean all = names.stream().allMatch(new Headers(older().layer().names())::has);
    if (!all) {
      plan.warnings()
          .accept(
              comparison
                  + " has nothing to compare with, as the published output lacks "
                  + String.join(",", names)
                  + ".");
    }
    return all;
  }

  private String outputName(String flag, String name) {
    return columns.names().get(new Headers(plan.layer().names()).indexOf(flag, name));
  }

  private ComparedLayer older() throws IOException {
    if (older == null) {
      older = open("the published output", spec.output().name(), requireNonNull(published));
    }
    return older;
  }

  private ComparedLayer newer() throws IOException {
    if (newer == null) {
      newer = open("the new output", stagedPath, current);
    }
    return newer;
  }

  /**
   * Text was written in the dialect that the flags gave it, and has a header unless they name its
   * columns.
   */
  private ComparedLayer open(String shown, String name, Manifest writer) throws IOException {
    TextOptions given = spec.text();
    TextOptions text =
        new TextOptions(
            spec.output().name().matches("(?is).*[.]tsv([.]gz)?") ? null : given.delimiter(),
            given.encoding(),
            given.columns().isEmpty() ? List.of() : columns.names(),
            plan.layer().format().equals(writer.format()) ? given.titleRows() : null,
            given.decimalComma(),
            Objects.requireNonNullElse(given.angles(), AngleFormat.DECIMAL),
            null);
    Source file = Drivers.source(plan.cluster(), "--output", name, text);
    Layer layer =
        (file.layers().contains(plan.outputLayer()) ? file.withLayer(plan.outputLayer()) : file)
            .open(writer, warning -> {});
    return ComparedLayer.of(
        shown, new ColumnSearch(layer, ColumnNames.NONE, text, plan.cluster()), writer);
  }
}
