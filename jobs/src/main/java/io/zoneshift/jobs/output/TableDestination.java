package io.zoneshift.jobs.output;

import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.input.Table;
import io.zoneshift.jobs.input.TableSource;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Json;
import io.zoneshift.jobs.runtime.Storage;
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
import org.jspecify.annotations.Nullable;

/**
 * A catalog table, filled from the verified Parquet in one commit.
 *
 * @param provider for a new table; null for the catalog's own
 */
public record TableDestination(
    Storage storage, Table table, Path anchor, @Nullable String provider, boolean allowNewColumns)
    implements Destination {
  /**
   * Finds a table's place of work.
   *
   * @param staging a directory that every executor reaches; null for the warehouse
   */
  public static TableDestination of(
      Storage storage,
      Table table,
      @Nullable String staging,
      @Nullable String provider,
      boolean allowNewColumns)
      throws IOException {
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
        storage,
        table,
        Storage.child(Storage.real(folder), "table-" + name),
        provider,
        allowNewColumns);
  }

  @Override
  public String shown() {
    return Source.TABLE_PREFIX + table.name();
  }

  @Override
  public void requireApartFrom(Source source) throws IOException {
    Destination.requireApart(storage, anchor, "The staging path " + Storage.show(anchor), source);
    if (!table.exists()) {
      return;
    }
    if (source instanceof TableSource other && other.table().identity().equals(table.identity())) {
      throw JobException.usage("--output " + shown() + " is the input. Choose another table.");
    }
    Optional<Path> location = table.location();
    if (location.isPresent()) {
      Destination.requireApart(storage, location.get(), "--output " + shown(), source);
    }
  }

  @Override
  public void requireReplaceable(boolean overwrite) {
    if (!table.exists()) {
      return;
    }
    Destination.requireOverwrite(overwrite, shown());
    String kind = table.provider().orElse("view");
    if (!Table.ATOMIC_PROVIDERS.contains(kind)) {
      throw JobException.usage(
          "--output %s (%s) can't be replaced atomically: Spark would delete its rows first. Use an Iceberg or Delta table, or a new name."
              .formatted(shown(), kind));
    }
  }

  @Override
  public void requireRoomFor(StructType columns) {
    List<String> differences = differences(columns);
    if (!differences.isEmpty() && !allowNewColumns) {
      throw JobException.refused(
          "--output %s has other columns: %s. To replace it all the same add --allow-new-columns."
              .formatted(shown(), String.join("; ", differences)));
    }
  }

  private List<String> differences(StructType columns) {
    return table.exists() ? TableColumns.differences(table.schema(), columns) : List.of();
  }

  @Override
  public void publish(
      Workspace workspace,
      StructType columns,
      Manifest manifest,
      @Nullable ReportFolder chosenReport)
      throws IOException {
    requireRoomFor(columns);
    // Left to itself, Spark would take the columns of one staged file for those of all.
    Dataset<Row> rows =
        Storage.parquet(table.spark().read().schema(columns), List.of(workspace.data()));
    List<String> differences = differences(columns);
    boolean refill = table.exists() && differences.isEmpty();
    if (!differences.isEmpty()) {
      manifest.note(shown() + " was created anew, as " + String.join("; ", differences) + ".");
    }
    workspace.report().write(manifest);
    if (refill && !table.tileColumns().equals(manifest.tileColumns())) {
      table.markTileColumns(manifest.tileColumns());
    }
    workspace.publishBy(
        () -> commit(rows, refill, manifest.tileColumns()),
        chosenReport == null ? defaultReport() : chosenReport);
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
          Stream.of(table.schema().fieldNames()).map(Input::named).toArray(Column[]::new);
      rows.select(inOrder).writeTo(table.name()).overwrite(lit(true));
    } else if (table.exists()) {
      table.replace(rows, tileColumns);
    } else {
      CreateTableWriter<Row> creator =
          rows.writeTo(table.name()).tableProperty(Table.TILE_COLUMNS, tileColumns);
      (provider == null ? creator : creator.using(provider)).create();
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

  @Override
  public ReportFolder defaultReport() {
    return ReportFolder.beside(storage, anchor);
  }
}
