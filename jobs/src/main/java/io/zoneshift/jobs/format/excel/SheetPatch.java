package io.zoneshift.jobs.format.excel;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.excel.SheetReader.StoredRow;
import io.zoneshift.jobs.format.excel.StagedRows.StagedRow;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies one sheet, with the staged values in the place of the cells that differ from them. */
final class SheetPatch {
  private final WorkbookCopy copy;
  private final SheetTable table;
  private final List<StagedColumn> columns;
  private final Workbook book;
  private final List<Function<Object, SheetValue>> forms;
  private final SharedFormulas shared = new SharedFormulas();
  private final Map<CellFormat, Map<Integer, Boolean>> showsEnough = new HashMap<>();
  private long emptiedRows;
  private long replacedFormulas;
  private boolean keptFormulas;
  private boolean addedOutsideRange;

  SheetPatch(WorkbookCopy copy, Workbook book) {
    this.copy = copy;
    this.book = book;
    table = copy.table();
    columns = copy.columns();
    forms = table.columns().stream().map(column -> SheetValue.from(column.type())).toList();
  }

  void write(StagedRows rows, XmlWriter out) throws IOException {
    try (SheetReader reader = new SheetReader(book, table.sheet())) {
      XmlNode sheet = reader.root;
      sheet.children.addAll(reader.opening);
      makeRoom(sheet);
      out.open(sheet);
      out.open(reader.data);
      StagedRow staged = rows.next();
      for (StoredRow row; (row = reader.next()) != null; ) {
        if (staged != null && staged.place() == row.number()) {
          convert(row, staged.values());
          staged = rows.next();
        } else if (table.holds(row)) {
          emptiedRows++;
          for (int column : row.cells().keySet()) {
            clear(row, column);
          }
        } else {
          relabel(row);
        }
        out.write(finished(row));
      }
      out.end();
      for (XmlNode tag; (tag = reader.xml.nextTag()) != null; ) {
        // A sheet may have a link or a merged range in every row.
        out.open(tag);
        addedOutsideRange |= tag.is("autoFilter") && endsBeforeAdded(tag);
        for (XmlNode item; (item = reader.xml.nextTag()) != null; ) {
          out.write(reader.xml.fill(item));
        }
        out.end();
      }
      reader.xml.finish();
      out.finish();
    }
    for (WorkbookZip.PartLink link : book.zip.linksOf(book.partOfSheet(table.sheet()))) {
      addedOutsideRange |=
          link.kind().equals("table") && endsBeforeAdded(XmlReader.tree(book.zip, link.target()));
    }
  }

  /** Whether a range that can be sorted lacks an added column. */
  private boolean endsBeforeAdded(XmlNode range) {
    int last = columns.size() - 1;
    return copy.isAdded(last)
        && CellRange.parse(range.get("ref"))
            .filter(own -> own.last().column() < copy.placeOf(last))
            .isPresent();
  }

  private void makeRoom(XmlNode sheet) {
    for (int i = 0; i < columns.size(); i++) {
      StagedColumn column = columns.get(i);
      if (copy.isAdded(i) || (column.isCoordinate() && copy.numeric().contains(i))) {
        ColumnWidths.widen(
            sheet,
            copy.placeOf(i),
            copy.isAdded(i) ? Math.max(column.width(), column.name().length()) : column.width());
      }
    }
    if (columns.size() > table.columns().size()) {
      for (XmlNode extent : sheet.child("dimension").stream().toList()) {
        for (CellRange old : CellRange.parse(extent.get("ref")).stream().toList()) {
          int last = Math.max(old.last().column(), copy.placeOf(columns.size() - 1));
          extent.with("ref", new CellRange(old.first(), new CellAddress(last, old.last().row())));
        }
      }
    }
  }

  /** Changes the header or the units, if the row is one of those. */
  private void relabel(StoredRow row) {
    SheetHeading heading = table.heading();
    for (int i = 0; row.number() <= heading.lastRow() && i < columns.size(); i++) {
      String label = null;
      if (row.number() == heading.rowOfName(copy.placeOf(i))) {
        label = copy.isRenamed(i) ? columns.get(i).name() : null;
      } else if (row.number() == heading.unitsRow()) {
        label =
            copy.isAdded(i)
                ? sourceOf(i).map(source -> heading.units().get(source.number())).orElse(null)
                : copy.levelColumns().contains(i) ? copy.unit() : null;
      }
      if (label != null) {
        new SheetValue(CellType.TEXT, label).store(cellFor(row, i), book.from1904);
      }
    }
  }

  private Optional<SheetColumn> sourceOf(int column) {
    int source = columns.get(column).source();
    return source < 0 || copy.isAdded(source)
        ? Optional.empty()
        : Optional.of(table.columns().get(source));
  }

  private void convert(StoredRow row, List<@Nullable SheetValue> values) throws IOException {
    // From the last column back, so that a source is copied before it is replaced.
    for (int i = columns.size() - 1; i >= 0; i--) {
      StagedColumn column = columns.get(i);
      SheetValue value = values.get(i);
      SheetColumn source = sourceOf(i).orElse(null);
      SheetValue old = source == null ? null : row.values().get(source.number());
      Object read = source == null ? null : source.in(row.values());
      boolean same =
          !column.isConverted()
              && Objects.equals(
                  value, read == null ? null : forms.get(column.source()).apply(read));
      if ((same && !copy.isAdded(i)) || (value == null && old == null)) {
        continue;
      }
      boolean number =
          (source == null || old == null)
              ? copy.numeric().contains(column.source())
              : isNumber(requireNonNull(row.cells().get(source.number())));
      XmlNode cell = cellFor(row, i);
      if (value == null) {
        continue;
      }
      SheetValue stored = number ? value.asNumber() : value;
      stored.store(cell, book.from1904);
      if (column.isCoordinate() && stored.kind() == CellType.NUMBER) {
        showDecimals(cell, i);
      }
    }
  }

  /** As it is stored, for an angle may be a number that is shown as a time. */
  private static boolean isNumber(XmlNode cell) {
    return cell.child("is").isEmpty() && (cell.get("t").isEmpty() || cell.get("t").equals("n"));
  }

  private void showDecimals(XmlNode cell, int column) throws IOException {
    int decimals = columns.get(column).decimals();
    boolean otherUnit = copy.unit() != null && copy.levelColumns().contains(column);
    CellFormat format = book.styles().formatOf(cell);
    if ((otherUnit && format.worded())
        || !showsEnough
            .computeIfAbsent(format, own -> new HashMap<>())
            .computeIfAbsent(decimals, format::showsDecimals)) {
      book.styles().format(cell, CellFormat.codeOf(decimals));
    }
  }

  /** The emptied cell of an output's column. An added one has its source's style. */
  private XmlNode cellFor(StoredRow row, int column) {
    int place = copy.placeOf(column);
    XmlNode cell =
        row.cells()
            .computeIfAbsent(
                place,
                own -> row.node().create("c").with("r", new CellAddress(place, row.number())));
    replacedFormulas += columns.get(column).isConverted() && cell.child("f").isPresent() ? 1 : 0;
    if (copy.isAdded(column)) {
      sourceOf(column)
          .map(source -> row.cells().get(source.number()))
          .map(model -> model.attributes.get("s"))
          .ifPresent(style -> cell.with("s", style));
    }
    return clear(row, place);
  }

  private XmlNode clear(StoredRow row, int place) {
    XmlNode cell = requireNonNull(row.cells().get(place));
    cell.child("f")
        .ifPresent(formula -> shared.drop(formula, new CellAddress(place, row.number())));
    return SheetValue.emptied(cell);
  }

  /** The row's element, with its cells in order and each in a stated place. */
  private XmlNode finished(StoredRow row) {
    row.cells()
        .forEach(
            (column, cell) -> {
              CellAddress place = new CellAddress(column, row.number());
              if (cell.get("r").isEmpty()) {
                cell.with("r", place);
              }
              cell.child("f").ifPresent(formula -> keep(formula, place));
            });
    XmlNode node = row.node().with("r", row.number());
    node.attributes.remove("spans");
    node.children.removeIf(child -> child.is("c"));
    node.children.addAll(0, row.cells().values());
    return node;
  }

  private void keep(XmlNode formula, CellAddress place) {
    keptFormulas = true;
    shared.mend(formula, place);
    CellRange filled =
        formula.get("t").matches("array|dataTable")
            ? CellRange.parse(formula.get("ref")).orElse(null)
            : null;
    if (filled != null
        && filled.touchesRows(table.heading().lastRow() + 1, table.lastRow())
        && IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).isConverted())
            .map(copy::placeOf)
            .anyMatch(filled::hasColumn)) {
      throw JobException.refused(
          "The array formula in %s of the sheet '%s' fills cells with coordinates, and would put the old ones back. Paste its results as values, or write another format."
              .formatted(place, table.sheet()));
    }
  }

  List<String> notes() throws IOException {
    List<String> notes = new ArrayList<>();
    String sheet = "In the sheet '" + table.sheet() + "', ";
    if (replacedFormulas > 0) {
      notes.add(
          sheet
              + "converted values took the place of "
              + Words.counted(replacedFormulas, "formula")
              + ".");
    }
    if (emptiedRows > 0) {
      notes.add(sheet + "each rejected row is left empty, so that references to the others hold.");
    }
    if (keptFormulas) {
      notes.add(
          sheet
              + "formulas keep their old results until a spreadsheet computes them, as Excel does on opening.");
    } else if (book.hasFormulasOutside(table.sheet())) {
      notes.add(
          "Formulas on other sheets than '"
              + table.sheet()
              + "' keep their old results until a spreadsheet computes them, as Excel does on opening.");
    }
    if (addedOutsideRange) {
      notes.add(
          sheet
              + "the added columns lie outside the range of its table or filter. Extend that range before you sort, or they will stay beside the wrong rows.");
    }
    return notes;
  }
}
