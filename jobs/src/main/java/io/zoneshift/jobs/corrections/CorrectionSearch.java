package io.zoneshift.jobs.corrections;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchTask;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.position.TypedText;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Runner;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the input's row for each correction, before the pass. So each is known to apply or to have
 * lapsed, and the pass need read no more of a row than its key.
 *
 * @param positions those of the run, whose notation a corrected coordinate is put in
 */
public record CorrectionSearch(Layer input, RowKey key, List<Position> positions, Cluster cluster) {
  /** What applies, and what the report says of the file. */
  public record Resolved(Corrections corrections, JobResult.Corrected facts) {}

  /** A row of the input, as the sheet of rejects would show it. */
  private record InputRow(String key, List<String> cells, String check) implements Serializable {}

  public Resolved run(Source source, Consumer<String> warnings) throws IOException {
    List<CorrectionFile.SheetRow> lines =
        CorrectionFile.read(source, input, key, cluster, warnings).rows();
    Map<String, List<InputRow>> rows = new HashMap<>();
    for (InputRow row : rowsFor(lines)) {
      SheetCells.handles(row.key())
          .forEach(handle -> rows.computeIfAbsent(handle, own -> new ArrayList<>()).add(row));
    }
    Map<String, CorrectionFile.SheetRow> used = new HashMap<>();
    Map<String, Corrections.Correction> applied = new HashMap<>();
    Map<String, Long> columns = new TreeMap<>();
    List<JobResult.Lapsed> lapsed = new ArrayList<>();
    for (CorrectionFile.SheetRow line : lines) {
      List<InputRow> alike =
          line.handles().stream()
              .flatMap(handle -> rows.getOrDefault(handle, List.of()).stream())
              .toList();
      Optional<InputRow> row = alike.stream().filter(other -> isMeant(line, other)).findFirst();
      Map<Integer, @Nullable Object> cells = row.map(own -> changes(line, own)).orElse(Map.of());
      if (row.isEmpty()) {
        boolean changed = !line.check().isEmpty() && !alike.isEmpty();
        lapsed.add(
            new JobResult.Lapsed(
                RowKey.show(changed ? alike.get(0).key() : line.key()),
                line.place(),
                changed ? "its row has changed" : "no row has its key"));
      } else if (!cells.isEmpty()) {
        CorrectionFile.requireOnce(used, row.get().key(), line);
        applied.put(row.get().key(), new Corrections.Correction(cells, !line.check().isEmpty()));
        cells.keySet().forEach(column -> columns.merge(input.names().get(column), 1L, Long::sum));
      }
    }
    return new Resolved(
        new Corrections(key, applied),
        new JobResult.Corrected(
            applied.size(), columns, lines.size() - applied.size() - lapsed.size(), lapsed));
  }

  private boolean isMeant(CorrectionFile.SheetRow line, InputRow row) {
    return line.check().isEmpty()
        ? line.key().equals(row.key())
            || key.types().stream().noneMatch(StringType.class::isInstance)
        : line.check().startsWith(row.check());
  }

  /** Those that the lines came from, and for each of their keys any other one. */
  private Collection<InputRow> rowsFor(List<CorrectionFile.SheetRow> lines) throws IOException {
    Set<String> handles =
        lines.stream().flatMap(line -> line.handles().stream()).collect(Collectors.toSet());
    Set<String> checks =
        lines.stream().map(line -> SheetCells.rowPartOf(line.check())).collect(Collectors.toSet());
    RowKey columns = key;
    List<DataType> types = input.types();
    BatchTask<TreeMap<String, InputRow>> search =
        (storage, split, reader) -> {
          TreeMap<String, InputRow> found = new TreeMap<>();
          try (reader) {
            for (Batch batch; (batch = reader.next()) != null; ) {
              IntFunction<@Nullable String> keys = columns.in(batch);
              for (int row = 0; row < batch.size(); row++) {
                String own = keys.apply(row);
                if (own != null && SheetCells.handles(own).stream().anyMatch(handles::contains)) {
                  List<@Nullable String> cells = CellText.rows(batch.columns(), types).apply(row);
                  String check = SheetCells.check(cells, batch.malformed().get(row));
                  found.put(
                      checks.contains(check) ? check : own,
                      new InputRow(own, cells.stream().map(SheetCells::shown).toList(), check));
                }
              }
            }
          }
          return found;
        };
    Runner.Merge<TreeMap<String, InputRow>> merge =
        (all, more) -> {
          all.putAll(more);
          return all;
        };
    return lines.isEmpty()
        ? List.of()
        : input.scan(cluster, search, merge).orElseGet(TreeMap::new).values();
  }

  /** In a typed line an empty cell changes nothing; in a line of the rejects it was emptied. */
  private Map<Integer, @Nullable Object> changes(CorrectionFile.SheetRow line, InputRow row) {
    Map<Integer, @Nullable Object> changed = new HashMap<>();
    line.cells()
        .forEach(
            (column, saved) -> {
              String original = row.cells().get(column);
              Optional<Notation> notation = notationOf(column);
              // A coordinate that could not be read is mended by any that can.
              boolean unread =
                  notation
                      .filter(own -> !original.isBlank() && Double.isNaN(own.parse(original, -1)))
                      .isPresent();
              boolean same =
                  line.check().isEmpty()
                      ? saved.isBlank() || saved.equals(original)
                      : unread
                          ? Drivers.fromSheet(saved).equals(original)
                          : SheetCells.isUntouched(original, saved);
              if (!same && !key.columns().contains(column)) {
                changed.put(
                    column, saved.isBlank() ? null : value(line, column, Drivers.fromSheet(saved)));
              }
            });
    return changed;
  }

  private Optional<Notation> notationOf(int column) {
    return positions.stream()
        .filter(position -> position instanceof PointColumns && position.columns().contains(column))
        .map(position -> ((PointColumns) position).notation())
        .findFirst();
  }

  /** A number may have either decimal mark, as the clerk's spreadsheet chooses that. */
  private Object value(CorrectionFile.SheetRow line, int column, String text) {
    DataType type = input.typeOf(column);
    boolean number = SheetCells.number(text.strip()).isPresent();
    String own =
        notationOf(column)
            .filter(notation -> number)
            .map(notation -> text.strip().replaceAll("[.,]", notation.decimalComma() ? "," : "."))
            .orElse(text);
    return new TypedText(type, new Notation(number && own.contains(","), false, false, null))
        .parse(own)
        .orElseThrow(
            () ->
                JobException.refused(
                    "%s: '%s' is no value of the column '%s', which is %s."
                        .formatted(
                            line.place(),
                            RowKey.show(text),
                            input.names().get(column),
                            type.sql())));
  }
}
