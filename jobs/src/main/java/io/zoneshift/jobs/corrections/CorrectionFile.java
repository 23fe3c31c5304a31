package io.zoneshift.jobs.corrections;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the file that {@code --corrections} names, with every cell as text.
 *
 * @param rows in the file's order
 */
record CorrectionFile(List<SheetRow> rows) {
  private static final String FLAG = "--corrections";
  private static final String STATUS = OutputColumns.OF_REJECTS.get(0);

  /**
   * One of its rows.
   *
   * @param key as it was saved; empty if it has none
   * @param cells by the input's columns
   * @param check the fingerprint of the rejected row that it came from; empty if it was typed
   */
  record SheetRow(String place, String key, Map<Integer, String> cells, String check) {
    /** Those by which it may find its row; see {@link SheetCells#handles}. */
    List<String> handles() {
      return List.of(SheetCells.loose(key), SheetCells.keyPartOf(check));
    }
  }

  /** For an input with that key. */
  static CorrectionFile read(
      Source source, Layer input, RowKey key, Cluster cluster, Consumer<String> warnings)
      throws IOException {
    Layer file;
    try {
      file = source.open(warnings);
    } catch (JobException e) {
      throw e.adding(
          "Save " + FLAG + " as CSV in UTF-8: the flags for text are the input's alone.");
    }
    List<SheetRow> rows = new ArrayList<>();
    if (file.names().isEmpty()) {
      return new CorrectionFile(rows);
    }
    if (file.isUnnamed() || file.rowCount().orElse(0) > RejectSheet.MOST_ROWS) {
      throw JobException.usage(
          FLAG
              + " needs a header that names columns of the input, and takes at most "
              + Words.grouped(RejectSheet.MOST_ROWS)
              + " rows.");
    }
    Map<Integer, Integer> columns = columns(file, input, key);
    int check = new Headers(file.names()).find(OutputColumns.ROW_CHECK).orElse(-1);

    file.readWhile(
        cluster,
        batch -> {
          IntFunction<List<@Nullable String>> texts = CellText.rows(batch.columns(), file.types());
          for (int row = 0; row < batch.size(); row++) {
            String place = file.locate(batch.origin(row));
            if (batch.malformed().get(row) != null) {
              throw JobException.refused(
                  place + " has a stray quote, or another number of fields than its header.");
            }
            List<String> given =
                texts.apply(row).stream().map(cell -> Objects.toString(cell, "")).toList();
            Map<Integer, String> cells = new TreeMap<>();
            columns.forEach((own, index) -> cells.put(index, given.get(own)));
            String own =
                RowKey.join(
                    key.columns().stream().map(cells::get).map(Drivers::fromSheet).toList());
            rows.add(
                new SheetRow(
                    place,
                    Objects.toString(own, ""),
                    cells,
                    check < 0 ? "" : given.get(check).strip().toLowerCase(Locale.ROOT)));
          }
          return true;
        });
    requireTypedKeys(rows);
    return new CorrectionFile(rows);
  }

  /** A row of the rejects may recur, or lack its key, as long as it is not mended. */
  private static void requireTypedKeys(List<SheetRow> rows) {
    Map<String, SheetRow> seen = new HashMap<>();
    for (SheetRow row : rows.stream().filter(own -> own.check().isEmpty()).toList()) {
      if (row.key().isEmpty()) {
        throw JobException.refused(
            row.place() + " has no key, by which alone a correction finds its row.");
      }
      requireOnce(seen, row.key(), row);
    }
  }

  /** Notes a row under a key, and refuses a second. */
  static void requireOnce(Map<String, SheetRow> seen, String key, SheetRow row) {
    SheetRow earlier = seen.put(key, row);
    if (earlier != null) {
      throw JobException.refused(
          "%s repeats the key %s of %s. Keep one of the two."
              .formatted(row.place(), RowKey.show(key), earlier.place()));
    }
  }

  /** The input's column for each of the file's, but for those that tell of a reject. */
  private static Map<Integer, Integer> columns(Layer file, Layer input, RowKey key) {
    Headers own = new Headers(file.names());
    boolean fromRejects = own.find(OutputColumns.ROW_CHECK).isPresent();
    Headers known = new Headers(fromRejects ? OutputColumns.rejectNames(input) : input.names());
    if (!fromRejects && own.has(STATUS) && !known.has(STATUS)) {
      throw JobException.usage(
          "%s has the column '%s' of the rejects, but not their '%s', without which a correction could override a resurvey. Mend a copy of %s, and keep that column."
              .formatted(FLAG, STATUS, OutputColumns.ROW_CHECK, ReportFolder.SHEET));
    }
    Map<Integer, Integer> columns = new HashMap<>();
    for (int i = 0; i < file.names().size(); i++) {
      String name = Drivers.fromSheet(file.names().get(i));
      boolean ours = fromRejects && new Headers(OutputColumns.RESERVED).find(name).isPresent();
      if (!ours && !name.isBlank()) {
        int index = known.indexOf("In " + FLAG + ", the input's column", name);
        if (columns.containsValue(index)) {
          throw JobException.usage(FLAG + " has the column '" + name + "' twice.");
        }
        columns.put(i, index);
      }
    }
    if (!columns.values().containsAll(key.columns())) {
      throw JobException.usage(FLAG + " lacks a column of --key. " + own.listed());
    }
    return columns;
  }
}
