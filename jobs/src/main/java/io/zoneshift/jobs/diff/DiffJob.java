package io.zoneshift.jobs.diff;

import static org.apache.spark.sql.functions.col;

import io.zoneshift.jobs.compare.Changes;
import io.zoneshift.jobs.compare.ComparedLayer;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Runs {@code diff}: reads both sides, pairs their rows, and prints or writes the changes. */
record DiffJob(DiffCommand flags, Cluster cluster, Terminal terminal) {

  void run() throws IOException {
    JobException.requireUsage(
        flags.tolerance >= 0 && Double.isFinite(flags.tolerance),
        "--tolerance must be 0 or more metres.");
    Optional<Path> output = freeOutput();
    ComparedLayer older = read("OLD", flags.oldPath);
    ComparedLayer newer = read("NEW", flags.newPath);
    Changes pair = new Changes(older, newer, flags.key, attributes(older, newer));
    JobException.requireUsage(
        pair.areComparable(),
        older.path()
            + " and "
            + newer.path()
            + " have coordinates of different kinds or units. Convert one to the other's CRS first.");
    Dataset<Row> changes =
        pair.pairedRows(flags.tolerance).where(col("change").notEqual(Changes.UNCHANGED)).persist();
    try {
      DiffFindings found = DiffFindings.of(pair, changes);
      if (flags.json) {
        terminal.out().println(Json.of(found).toPrettyString());
      } else {
        new DiffText(found, String.join(",", flags.key), !flags.compare.isEmpty(), terminal.out())
            .print();
      }
      output.ifPresent(path -> changes.write().parquet(path.toString()));
      if (found.differences() > 0 && flags.failOnChange) {
        throw JobException.refused(
            Words.counted(found.differences(), newer.isGeometry() ? "feature" : "point")
                + " changed, and --fail-on-change is set.");
      }
    } finally {
      changes.unpersist();
    }
  }

  private ComparedLayer read(String label, String path) throws IOException {
    TextOptions text = flags.text.options();
    Source source = Drivers.source(cluster, label, path, text);
    try {
      ColumnSearch search =
          new ColumnSearch(
              source.open(terminal::warn), flags.columns.names(List.of()), text, cluster);
      ComparedLayer side = ComparedLayer.of(path, search, source.manifest().orElse(null));
      side.requireSound(flags.key);
      return side;
    } catch (Exception e) {
      throw source.explain(e);
    }
  }

  /** For {@code all}, those that both sides have. */
  private List<String> attributes(ComparedLayer older, ComparedLayer newer) {
    if (!flags.compare.equals(List.of("all"))) {
      return flags.compare;
    }
    for (List<ComparedLayer> sides : List.of(List.of(older, newer), List.of(newer, older))) {
      sides.get(0).attributes().stream()
          .filter(name -> !new Headers(sides.get(1).layer().names()).has(name))
          .forEach(
              name ->
                  terminal.warn(
                      "Only "
                          + sides.get(0).path()
                          + " has the column '"
                          + name
                          + "', so it is not compared."));
    }
    Headers others = new Headers(older.attributes());
    return newer.attributes().stream()
        .filter(name -> others.has(name) && !new Headers(flags.key).has(name))
        .toList();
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
}
