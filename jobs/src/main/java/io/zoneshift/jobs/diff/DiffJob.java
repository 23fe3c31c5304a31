package io.zoneshift.jobs.diff;

import static io.zoneshift.jobs.diff.Changes.ADDED;
import static io.zoneshift.jobs.diff.Changes.MOVED;
import static io.zoneshift.jobs.diff.Changes.REMOVED;
import static io.zoneshift.jobs.diff.Changes.UNCHANGED;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.TextTable;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** One run of {@code diff}. Only counts and a few examples reach the driver. */
record DiffJob(DiffCommand flags, Cluster cluster, Terminal terminal) {
  private static final int SHOWN = 10;

  public void run() throws IOException {
    if (!(flags.tolerance >= 0 && Double.isFinite(flags.tolerance))) {
      throw JobException.usage("--tolerance must be 0 or more metres.");
    }
    Optional<Path> output = freeOutput();
    Compared older = Compared.read("OLD", flags.oldPath, flags, cluster, terminal);
    Compared newer = Compared.read("NEW", flags.newPath, flags, cluster, terminal);
    Dataset<Row> changes =
        Changes.between(older, newer, flags.tolerance)
            .where(col("change").notEqual(UNCHANGED))
            .persist();
    try {
      long changed = printCounts(changes, newer.points().count());
      printDefinitions(older.manifest(), newer.manifest());
      if (changed > 0) {
        printTiles(changes);
        printExamples(changes);
      }
      output.ifPresent(path -> changes.write().parquet(path.toString()));
      if (changed > 0 && flags.failOnChange) {
        throw JobException.refused(
            Words.counted(changed, "point") + " changed, and --fail-on-change is set.");
      }
    } finally {
      changes.unpersist();
    }
  }

  private Optional<Path> freeOutput() throws IOException {
    if (flags.output == null) {
      return Optional.empty();
    }
    Storage storage = cluster.storage();
    Path path = storage.resolve("--output", flags.output);
    if (storage.exists(path)) {
      throw JobException.usage("--output " + flags.output + " exists. Choose a new path.");
    }
    for (String side : List.of(flags.oldPath, flags.newPath)) {
      Drivers.source(cluster, "The path", side, flags.text.options())
          .requireApart(storage, path, "--output " + flags.output);
    }
    return Optional.of(path);
  }

  private long printCounts(Dataset<Row> changes, long newRows) {
    Column distance = col("distance_m");
    Row totals =
        changes
            .agg(
                number(ADDED),
                number(REMOVED),
                number(MOVED),
                max(distance),
                functions.avg(distance))
            .first();
    PrintWriter out = terminal.out();
    out.println("Added        " + Words.grouped(totals.getLong(0)));
    out.println("Removed      " + Words.grouped(totals.getLong(1)));
    out.println(
        "Moved        "
            + Words.grouped(totals.getLong(2))
            + (totals.isNullAt(3)
                ? ""
                : " (by up to "
                    + Words.length(totals.getDouble(3))
                    + ", on average "
                    + Words.length(totals.getDouble(4))
                    + ")"));
    out.println("Unchanged    " + Words.grouped(newRows - totals.getLong(0) - totals.getLong(2)));
    return totals.getLong(0) + totals.getLong(1) + totals.getLong(2);
  }

  private void printDefinitions(@Nullable Manifest older, @Nullable Manifest newer) {
    if (older == null || newer == null) {
      terminal.out().println("Definitions  unknown, as a manifest is missing");
      return;
    }
    Map<String, String> before = older.definitions();
    Map<String, String> after = newer.definitions();
    terminal.out().println("Definitions  " + (before.equals(after) ? "same" : "differ"));
    Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .forEach(
            name ->
                terminal
                    .out()
                    .println(
                        "  "
                            + name
                            + ": "
                            + before.getOrDefault(name, "not set")
                            + " -> "
                            + after.getOrDefault(name, "not set")));
  }

  private void printTiles(Dataset<Row> changes) {
    List<List<String>> lines = new ArrayList<>();
    Dataset<Row> tiles =
        changes
            .groupBy("tile")
            .agg(
                number(ADDED),
                number(REMOVED),
                number(MOVED),
                max("distance_m"),
                count(lit(1)).as("all"));
    for (Row tile : tiles.orderBy(col("all").desc(), col("tile")).takeAsList(SHOWN + 1)) {
      lines.add(
          List.of(
              tile(tile, 0),
              Words.grouped(tile.getLong(1)),
              Words.grouped(tile.getLong(2)),
              Words.grouped(tile.getLong(3)),
              distance(tile, 4)));
    }
    print(List.of("tile", ADDED, REMOVED, MOVED, "largest move"), lines);
  }

  private void printExamples(Dataset<Row> changes) {
    List<List<String>> lines = new ArrayList<>();
    for (Row point :
        changes
            .orderBy(col("distance_m").desc(), col("change"), col("key"))
            .takeAsList(SHOWN + 1)) {
      lines.add(
          List.of(
              Changes.showKey(point.getStruct(0)),
              point.getString(1),
              distance(point, 2),
              tile(point, 3)));
    }
    print(List.of(String.join(",", flags.key), "change", "by", "tile"), lines);
  }

  private void print(List<String> header, List<List<String>> lines) {
    terminal.out().println();
    TextTable.print(terminal.out(), header, lines.subList(0, Math.min(SHOWN, lines.size())));
    if (lines.size() > SHOWN) {
      terminal.out().println("... and more; --output DIR writes every change.");
    }
  }

  private static Column number(String change) {
    return functions.count_if(col("change").equalTo(change));
  }

  private static String tile(Row row, int index) {
    return row.isNullAt(index) ? "none" : Long.toString(row.getLong(index));
  }

  private static String distance(Row row, int index) {
    return row.isNullAt(index) ? "" : Words.length(row.getDouble(index));
  }
}
