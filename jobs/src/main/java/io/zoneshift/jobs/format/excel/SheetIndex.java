package io.zoneshift.jobs.format.excel;

import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.format.excel.SheetReader.FilledRow;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.TextOptions;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Holds the columns, the extent and the sample that one scan of a sheet finds.
 *
 * @param contents of each column that has a name or a value, by its place in the sheet
 * @param lastRow the table's last
 * @param lastColumn the last that holds anything, in the table or outside it
 * @param footer the words of each row after the table
 * @param doubts warnings of values that may not be those that a spreadsheet shows
 */
record SheetIndex(
    InputFile file,
    String sheet,
    SheetHeading heading,
    SortedMap<Integer, ColumnContent> contents,
    List<Map<Integer, SheetValue>> sample,
    long rows,
    int lastRow,
    int lastColumn,
    List<String> footer,
    List<String> doubts)
    implements Serializable {
  private static final int MOST_FOOTER_ROWS = 50;

  static SheetIndex scan(
      Workbook book, InputFile file, String sheet, TextOptions options, double share)
      throws IOException {
    return scan(book, file, sheet, SheetHeading.of(book, sheet, options), share);
  }

  /** Merged ranges follow the rows, so a header that they make taller takes a second pass. */
  private static SheetIndex scan(
      Workbook book, InputFile file, String sheet, SheetHeading first, double share)
      throws IOException {
    SortedMap<Integer, ColumnContent> contents = new TreeMap<>();

    RowSample<Map<Integer, SheetValue>> sample = new RowSample<>(share, first.columns().size());
    int[] lastRow = {first.lastRow()};
    List<CellAddress> firstResult = new ArrayList<>();
    Consumer<FilledRow> take =
        row -> {
          if (firstResult.isEmpty() && row.firstResult() > 0) {
            firstResult.add(new CellAddress(row.firstResult(), row.number()));
          }
          row.values()
              .forEach(
                  (column, value) ->
                      contents.computeIfAbsent(column, own -> new ColumnContent()).add(value));
          sample.offer(() -> headsOf(row));
          lastRow[0] = row.number();
        };
    List<FilledRow> last = new ArrayList<>();
    int lastColumn = 0;
    int body;
    List<CellRange> merged;
    try (SheetReader reader = new SheetReader(book, sheet)) {
      for (FilledRow row; (row = reader.nextFilled()) != null; ) {
        lastColumn = Math.max(lastColumn, row.values().lastKey());
        if (row.number() > first.lastRow()) {
          last.add(row);
        }
        if (last.size() > MOST_FOOTER_ROWS) {
          take.accept(last.remove(0));
        }
      }
      body = footerStart(first, last, sample);
      last.subList(0, body).forEach(take);
      merged =
          reader.mergedIn(
              first.headerRow() > 0 ? first.headerRow() : first.lastRow() + 1, lastRow[0]);
    }
    SheetHeading heading =
        first.otherRows().isEmpty() ? first.withMerged(book, sheet, merged) : first;
    if (heading.lastRow() > first.lastRow()) {
      return scan(book, file, sheet, heading, share);
    }
    heading.names().keySet().forEach(column -> contents.putIfAbsent(column, new ColumnContent()));
    List<String> doubts = new ArrayList<>();
    merged.stream()
        .filter(heading::losesCellsTo)
        .findFirst()
        .map(
            range ->
                "The table in %s has merged cells, first %s. Only the first cell of each range has its value, and the others are read as empty. If every row or column needs it, unmerge and fill them in a spreadsheet."
                    .formatted(shown(file, sheet), range))
        .ifPresent(doubts::add);
    if (!firstResult.isEmpty() && book.awaitsCalculation()) {
      doubts.add(
          "The formulas of %s, first in %s, are marked to be computed afresh, so the saved results that are read may be out of date or placeholders. To be sure, recalculate the file in a spreadsheet and save it."
              .formatted(shown(file, sheet), firstResult.get(0)));
    }
    if (contents.size() > Layer.MOST_COLUMNS) {
      throw book.zip.refusal(
          "has more than " + Layer.MOST_COLUMNS + " columns in the sheet '" + sheet + "'");
    }
    List<String> footer =
        last.subList(body, last.size()).stream()
            .map(
                row ->
                    StringUtils.normalizeSpace(
                        String.join(
                            " ",
                            SheetHeading.cellsOf(
                                row.values(), List.copyOf(row.values().keySet())))))
            .toList();
    return new SheetIndex(
        file,
        sheet,
        heading,
        contents,
        sample.rows(),
        sample.offered(),
        lastRow[0],
        lastColumn,
        footer,
        doubts);
  }

  /** A row's values with long text cut short, so that a sample of geometries stays small. */
  private static Map<Integer, SheetValue> headsOf(FilledRow row) {
    Map<Integer, SheetValue> heads = new HashMap<>(row.values());
    heads.replaceAll(
        (column, value) ->
            value.kind() == CellType.TEXT
                ? new SheetValue(value.kind(), StringUtils.left(value.text(), Feature.HEAD_BYTES))
                : value);
    return heads;
  }

  /** Takes the sheet's last rows, and a sample of those before them. */
  private static int footerStart(
      SheetHeading heading, List<FilledRow> last, RowSample<Map<Integer, SheetValue>> sample) {
    List<Integer> columns = heading.columns();
    List<List<String>> known =
        Stream.concat(sample.rows().stream(), last.stream().map(FilledRow::values))
            .map(row -> SheetHeading.cellsOf(row, columns))
            .toList();
    // A name alone may be a point with no coordinates, unless an empty row sets it apart.
    int apart = last.size() - 1;
    while (apart > 0 && last.get(apart).number() == last.get(apart - 1).number() + 1) {
      apart--;
    }
    int start = last.size();
    while (start > 0 && !heading.coordinates().isEmpty()) {
      FilledRow row = last.get(start - 1);
      List<String> cells =
          apart > 0 && start > apart
              ? SheetHeading.aloneOrIn(row, columns)
              : SheetHeading.cellsOf(row.values(), columns);
      if (!Captions.isFooter(
          cells,
          true,
          false,
          heading.pattern(),
          known.subList(0, known.size() - last.size() + start - 1),
          sample.offered() + start - 1)) {
        break;
      }
      start--;
    }
    return start;
  }

  /**
   * The names of the table's columns by their places: those of the header, or else the given ones,
   * which may count empty columns. Empty if neither names them.
   */
  SortedMap<Integer, String> names(List<String> given) {
    SortedMap<Integer, String> names = new TreeMap<>();
    if (heading.headerRow() > 0) {
      contents
          .keySet()
          .forEach(column -> names.put(column, heading.names().getOrDefault(column, "")));
    } else if (given.size() == contents.size()) {
      contents.keySet().forEach(column -> names.put(column, given.get(names.size())));
    } else if (!contents.isEmpty() && given.size() > contents.lastKey() - contents.firstKey()) {
      int first = given.size() == contents.lastKey() ? 1 : contents.firstKey();
      given.forEach(name -> names.put(first + names.size(), name));
    }
    return names;
  }

  ColumnContent contentOf(int column) {
    return contents.getOrDefault(column, new ColumnContent());
  }

  String shown() {
    return shown(file, sheet);
  }

  private static String shown(InputFile file, String sheet) {
    return file.shown() + " sheet '" + sheet + "'";
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(doubts);
    if (!footer.isEmpty()) {
      warnings.add(Captions.footerWarning(footer, shown()));
    }
    contents.keySet().stream()
        .filter(column -> contentOf(column).has(CellType.UNCOMPUTED))
        .findFirst()
        .map(
            column ->
                "Column %s of %s has formulas that were saved without their results, and are read as text. To read their values, open the file in a spreadsheet and save it."
                    .formatted(CellAddress.lettersOf(column), shown()))
        .ifPresent(warnings::add);
    return warnings;
  }
}
