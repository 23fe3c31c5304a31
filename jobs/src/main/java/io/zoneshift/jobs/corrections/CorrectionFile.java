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
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The file that {@code --corrections} names, as text.
 *
 * @param entries by their keys, in the file's order
 */
record CorrectionFile(Map<String, SheetRow> entries) {
  private static final String FLAG = "--corrections";
  private static final String STATUS = OutputColumns.OF_REJECTS.get(0);

  /**
   * One of its rows.
   *
   * @param cells by the input's columns
   * @param check the fingerprint of the rejected row that it came from; empty if it was typed
   */
  record SheetRow(String place, Map<Integer, String> cells, String check) {}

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
    Map<String, SheetRow> entries = new LinkedHashMap<>();
    if (file.names().isEmpty()) {
      return new CorrectionFile(entries);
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
    List<DataType> types = Stream.of(file.schema().fields()).map(StructField::dataType).toList();
    file.readWhile(
        cluster,
        batch -> {
          IntFunction<List<@Nullable String>> texts = CellText.rows(batch.columns(), types);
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
            add(
                new SheetRow(place, cells, check < 0 ? "" : given.get(check).strip()),
                key,
                entries);
          }
          return true;
        });
    return new CorrectionFile(entries);
  }

  private static void add(SheetRow line, RowKey key, Map<String, SheetRow> entries) {
    String own =
        RowKey.join(key.columns().stream().map(line.cells()::get).map(Drivers::fromSheet).toList());
    if (own == null) {
      throw JobException.refused(
          line.place()
              + " has no key, by which alone a correction finds its row. Delete that line, and mend the row in the input.");
    }
    SheetRow earlier = entries.put(own, line);
    if (earlier != null) {
      throw JobException.refused(
          "%s repeats the key %s of %s. Keep one of the two; a duplicate_key can be mended only in the input."
              .formatted(line.place(), RowKey.show(own), earlier.place()));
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
