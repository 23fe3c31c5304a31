package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.excel.SheetReader.FilledRow;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.heading.RowPattern;
import io.zoneshift.jobs.heading.TableHead;
import io.zoneshift.jobs.heading.TableHead.TrialLine;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the header and the units of a sheet's table in its first rows, by the rules for text.
 *
 * @param columns those that its first rows fill, by which the pattern counts
 * @param headerRow 0 if it has no header
 * @param otherRows by its column, the row of each name that a header of several rows has elsewhere
 * @param unitsRow 0 if it has no row of units
 * @param lastRow the last that is above the table's rows
 * @param titled whether there are words above the header
 */
record SheetHeading(
    List<Integer> columns,
    RowPattern pattern,
    int headerRow,
    Map<Integer, String> names,
    Map<Integer, Integer> otherRows,
    int unitsRow,
    Map<Integer, String> units,
    int lastRow,
    boolean titled)
    implements Serializable {

  static SheetHeading of(Workbook book, String sheet, TextOptions options) throws IOException {
    int skipped = Objects.requireNonNullElse(options.titleRows(), 0);
    List<FilledRow> rows = new ArrayList<>();
    boolean skippedWords = false;
    try (SheetReader reader = new SheetReader(book, sheet)) {
      for (FilledRow row;
          rows.size() < TableHead.MOST_LINES && (row = reader.nextFilled()) != null; ) {
        skippedWords |= row.number() <= skipped;
        if (row.number() > skipped) {
          rows.add(row);
        }
      }
    }
    List<Integer> columns =
        rows.stream().flatMap(row -> row.values().keySet().stream()).distinct().sorted().toList();
    TableHead head =
        TableHead.of(
            rows.stream().map(row -> TrialLine.of("", cellsOf(row.values(), columns))).toList());
    OptionalInt header =
        !options.columns().isEmpty() || rows.isEmpty()
            ? OptionalInt.empty()
            : options.titleRows() != null ? OptionalInt.of(0) : head.header();
    if (header.isEmpty()) {
      RowPattern pattern = head.pattern(List.of(), columns.size(), false);
      // A title stands alone on its row.
      int title =
          options.titleRows() != null
              ? 0
              : TableHead.of(
                      rows.stream().map(row -> TrialLine.of("", aloneOrIn(row, columns))).toList())
                  .titleOfHeaderless(pattern, false);
      return new SheetHeading(
          columns,
          pattern,
          0,
          Map.of(),
          Map.of(),
          0,
          Map.of(),
          title == 0 ? skipped : rows.get(title - 1).number(),
          skippedWords || title > 0);
    }
    int at = header.getAsInt();
    RowPattern pattern = head.pattern(head.lines().get(at).cells(), columns.size(), false);
    List<FilledRow> under =
        rows.subList(at + 1, at + 1 + head.subtitle(at, pattern, TrialLine::cells).size());
    Optional<FilledRow> units =
        under.stream()
            .filter(row -> textsOf(row).values().stream().anyMatch(Captions::isUnit))
            .findFirst();
    return new SheetHeading(
        columns,
        pattern,
        rows.get(at).number(),
        textsOf(rows.get(at)),
        Map.of(),
        units.map(FilledRow::number).orElse(0),
        units.map(SheetHeading::textsOf).orElse(Map.of()),
        rows.get(at + under.size()).number(),
        skippedWords || at > 0);
  }

  /**
   * The same, where merged cells show that the header has several rows. A name that is merged down
   * into the header's row stands above it. Where the coordinates' names are merged down from it,
   * the rows beside them hold no points, and their cells name the columns of a group or finish a
   * name.
   */
  SheetHeading withMerged(Workbook book, String sheet, List<CellRange> merged) throws IOException {
    Map<Integer, CellRange> tall = new HashMap<>();
    merged.stream()
        .filter(range -> range.touchesRows(headerRow, headerRow))
        .filter(range -> range.first().row() < range.last().row())
        .forEach(range -> tall.put(range.first().column(), range));
    if (tall.isEmpty()) {
      return this;
    }
    int bottom =
        coordinates().stream()
            .mapToInt(
                column -> tall.containsKey(column) ? tall.get(column).last().row() : headerRow)
            .min()
            .orElse(headerRow);
    Map<Integer, String> all = new TreeMap<>(names);
    Map<Integer, Integer> rows = new HashMap<>();
    int end = lastRow;
    try (SheetReader reader = new SheetReader(book, sheet)) {
      for (FilledRow row; (row = reader.nextFilled()) != null && row.number() <= bottom; ) {
        int number = row.number();
        if (number > lastRow && Captions.longNumbers(cellsOf(row.values(), columns)) > 0) {
          break;
        }
        for (Map.Entry<Integer, String> cell : textsOf(row).entrySet()) {
          CellRange range = tall.get(cell.getKey());
          boolean isName =
              range == null
                  ? number > lastRow
                  : number == range.first().row() && !names.containsKey(cell.getKey());
          if (isName) {
            boolean grouped =
                merged.stream()
                    .anyMatch(
                        own ->
                            own.hasColumn(cell.getKey()) && own.touchesRows(headerRow, headerRow));
            all.merge(
                cell.getKey(), cell.getValue(), (above, own) -> grouped ? own : above + " " + own);
            rows.put(cell.getKey(), number);
          }
        }
        end = Math.max(end, number);
      }
    }
    return new SheetHeading(columns, pattern, headerRow, all, rows, unitsRow, units, end, titled);
  }

  /** The row of the cell that names a column; 0 if there is no header. */
  int rowOfName(int column) {
    return otherRows.getOrDefault(column, headerRow);
  }

  /** Whether a merged range that touches the table leaves a cell or a name empty. */
  boolean losesCellsTo(CellRange merged) {
    return merged.last().row() > lastRow
        || (!merged.isOneColumn()
            && !IntStream.rangeClosed(merged.first().column(), merged.last().column())
                .allMatch(names::containsKey));
  }

  private static Map<Integer, String> textsOf(FilledRow row) {
    Map<Integer, String> texts = new TreeMap<>();
    row.values().forEach((column, value) -> texts.put(column, value.text()));
    return texts;
  }

  /** A row as a line of text would have it. */
  static List<String> cellsOf(Map<Integer, SheetValue> values, List<Integer> columns) {
    return columns.stream()
        .map(values::get)
        .map(value -> value == null || value.kind() == CellType.UNCOMPUTED ? "" : value.text())
        .toList();
  }

  /** The same, but a row with one cell of text is a line with no delimiter. */
  static List<String> aloneOrIn(FilledRow row, List<Integer> columns) {
    SheetValue first = row.values().firstEntry().getValue();
    return row.values().size() == 1
            && first.kind() == CellType.TEXT
            && !Notation.looksNumeric(first.text())
        ? List.of(first.text())
        : cellsOf(row.values(), columns);
  }

  /** The columns that seem to hold the coordinates. */
  List<Integer> coordinates() {
    return pattern.coordinates().stream().map(own -> columns.get(own.column())).toList();
  }

  /** Whether it looks like a table of points, where a sheet is to be chosen. */
  boolean isLikely() {
    return headerRow == 0
        ? !coordinates().isEmpty()
        : new Headers(List.copyOf(names.values())).namesPosition();
  }
}
