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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Where a sheet's table begins, as its first rows tell by the rules for text.
 *
 * @param columns those that its first rows fill, by which the pattern counts
 * @param headerRow 0 if it has no header
 * @param unitsRow 0 if it has no row of units
 * @param lastRow the last that is above the table's rows
 * @param titled whether there are words above the header
 */
record SheetHeading(
    List<Integer> columns,
    RowPattern pattern,
    int headerRow,
    Map<Integer, String> names,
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
        units.map(FilledRow::number).orElse(0),
        units.map(SheetHeading::textsOf).orElse(Map.of()),
        rows.get(at + under.size()).number(),
        skippedWords || at > 0);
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
