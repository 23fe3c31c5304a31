package io.zoneshift.jobs.corrections;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Writes the rejects as a CSV for a spreadsheet, in the input's order. Each row has a fingerprint
 * of the input's.
 */
public final class RejectSheet {
  /** The limit both of this sheet and of a file of corrections. */
  static final int MOST_ROWS = 100_000;

  private static final long MOST_CELLS = 2_000_000;
  private static final long MOST_CHARACTERS = 32 << 20;

  private final List<List<String>> rows = new ArrayList<>();
  private final List<DataType> types;
  private final int width;
  private final RowKey key;
  private long characters;

  private RejectSheet(Layer rejects, RowKey key) {
    this.key = key;
    types = rejects.types();
    width = types.size() - OutputColumns.OF_REJECTS.size();
  }

  /** Makes it from a report's rejects, and gives how many of them it has room for. */
  public static long write(Cluster cluster, ReportFolder report, RowKey key) throws IOException {
    Layer rejects = Drivers.openQuietly(cluster, "The rejects", report.rejects().toString());
    RejectSheet sheet = new RejectSheet(rejects, key);
    rejects.readWhile(cluster, sheet::add);
    int file = sheet.width + 1;
    sheet.rows.sort(
        Comparator.<List<String>, String>comparing(row -> row.get(file))
            .thenComparingInt(row -> row.get(file + 1).length())
            .thenComparing(row -> row.get(file + 1)));
    List<String> header = new ArrayList<>(rejects.names());
    header.add(OutputColumns.ROW_CHECK);
    cluster.storage().write(report.sheet(), Drivers.sheet(header, sheet.rows));
    return sheet.rows.size();
  }

  private boolean add(Batch batch) {
    IntFunction<List<@Nullable String>> texts = CellText.rows(batch.columns(), types);
    for (int row = 0; row < batch.size() && hasRoom(); row++) {
      List<@Nullable String> cells = texts.apply(row);
      List<String> shown = new ArrayList<>(cells.stream().map(SheetCells::shown).toList());
      shown.add(
          SheetCells.check(cells.subList(0, width), cells.get(cells.size() - 1))
              + SheetCells.keyPart(RowKey.join(key.columns().stream().map(cells::get).toList())));
      characters += shown.stream().mapToLong(String::length).sum();
      rows.add(shown);
    }
    return hasRoom();
  }

  private boolean hasRoom() {
    return rows.size() < MOST_ROWS
        && (long) rows.size() * width < MOST_CELLS
        && characters < MOST_CHARACTERS;
  }
}
