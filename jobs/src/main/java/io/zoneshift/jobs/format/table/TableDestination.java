package io.zoneshift.jobs.format.table;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.publish.ColumnChanges;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.LiteralDisk;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.CreateTableWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** A catalog table, filled from the proved Parquet in one commit. */
public record TableDestination(Storage storage, OutputSpec spec, Table table, Path anchor)
    implements Destination {
  /** Finds a table's place of work. */
  public static TableDestination of(Storage storage, OutputSpec spec, Table table)
      throws IOException {
    JobException.requireUsage(
        spec.history() == null, "--history is for a path; a table keeps its own snapshots.");
    String staging = spec.staging();
    Path folder =
        storage.resolve(
            "--staging",
            staging == null ? table.spark().conf().get("spark.sql.warehouse.dir") : staging);
    String name =
        table
            .name()
            .toLowerCase(Locale.ROOT)
            .replace("`", "")
            .replaceAll("[^\\p{L}\\p{N}._-]", "_");
    return new TableDestination(
        storage, spec, table, Storage.child(Storage.real(folder), "table-" + name));
  }

  @Override
  public String shown() {
    return Table.PREFIX + table.name();
  }

  @Override
  public boolean consumesFiles() {
    return true;
  }

  @Override
  public void requireApartFrom(Source source) throws IOException {
    source.requireApart(storage, anchor, "The staging path " + Storage.show(anchor));
    if (!table.exists()) {
      return;
    }
    if (source instanceof TableSource other && other.table().identity().equals(table.identity())) {
      throw JobException.usage("--output " + shown() + " is the input. Choose another table.");
    }
    Optional<Path> location = table.location();
    if (location.isPresent()) {
      source.requireApart(storage, location.get(), "--output " + shown());
    }
  }

  @Override
  public void requireReplaceable() {
    if (!table.exists()) {
      return;
    }
    Destination.requireOverwrite(spec.overwrite(), shown());
    String kind = table.provider().orElse("view");
    if (!Table.ATOMIC_PROVIDERS.contains(kind)) {
      throw JobException.usage(
          "--output %s (%s) can't be replaced atomically: Spark would delete its rows first. Use an Iceberg or Delta table, or a new name."
              .formatted(shown(), kind));
    }
  }

  @Override
  public Optional<String> requireRoomFor(StructType columns) {
    List<String> differences = differences(columns);
    ColumnChanges.requireAllowed(differences, this);
    return differences.isEmpty()
        ? Optional.empty()
        : Optional.of(shown() + " was created anew, as " + String.join("; ", differences) + ".");
  }

  @Override
  public Optional<Manifest> published() throws IOException {
    Optional<ReportFolder> report = table.exists() ? report().lastPublished() : Optional.empty();
    return report.isPresent()
        ? report.get().manifest().filter(run -> run.outputPath().equalsIgnoreCase(shown()))
        : Optional.empty();
  }

  private List<String> differences(StructType columns) {
    return table.exists() ? TableColumns.differences(table.schema(), columns) : List.of();
  }

  @Override
  public void publish(Workspace workspace, StructType columns, JobResult result)
      throws IOException {
    // Left to itself, Spark would take the columns of one staged file for those of all.
    Dataset<Row> rows =
        LiteralDisk.parquet(table.spark().read().schema(columns), List.of(workspace.data()));
    boolean refill = table.exists() && differences(columns).isEmpty();
    List<String> tileColumns = requireNonNull(result.output).tileColumns();
    workspace.report().write(result);
    if (refill && !table.tileColumns().equals(tileColumns)) {
      table.markTileColumns(tileColumns);
    }
    workspace.publishBy(() -> commit(rows, refill, tileColumns), report());
  }

  private void commit(Dataset<Row> rows, boolean refill, List<String> tileColumns) {
    Optional<String> before = state();
    try {
      write(rows, refill, Json.of(tileColumns).toString());
    } catch (Exception e) {
      if (isUntouched(before, e)) {
        throw JobException.of(e);
      }
      throw JobException.undecided(
          "The commit to %s failed, but may have taken effect: the table holds either the old rows or all the new. See its history, or run again. The cause: %s"
              .formatted(shown(), JobException.rootMessage(e)),
          e);
    }
  }

  private void write(Dataset<Row> rows, boolean refill, String tileColumns)
      throws AnalysisException {
    if (refill) {
      Column[] inOrder =
          Stream.of(table.schema().fieldNames()).map(Frames::named).toArray(Column[]::new);
      rows.select(inOrder).writeTo(table.name()).overwrite(lit(true));
    } else if (table.exists()) {
      table.replace(rows, tileColumns);
    } else {
      CreateTableWriter<Row> creator =
          rows.writeTo(table.name()).tableProperty(Table.TILE_COLUMNS, tileColumns);
      (spec.format() == null ? creator : creator.using(spec.format())).create();
    }
  }

  /** Changes with every commit; empty while there is no table. */
  private Optional<String> state() {
    return table.exists() ? Optional.of(table.snapshot().orElse("")) : Optional.empty();
  }

  /** A catalog may lose its answer to a commit, and a step after the commit may fail. */
  private boolean isUntouched(Optional<String> before, Exception failure) {
    // By name, as Iceberg is the user's to bring. Such a commit may even land later.
    if (JobException.chain(failure).stream()
        .anyMatch(
            cause -> cause.getClass().getSimpleName().equals("CommitStateUnknownException"))) {
      return false;
    }
    try {
      return state().equals(before);
    } catch (Exception unreachable) {
      return false;
    }
  }
}
