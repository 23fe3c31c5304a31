package io.zoneshift.jobs.format.excel;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a sheet. */
final class SheetReader implements Closeable {
  final XmlReader xml;
  final XmlNode root;

  /** The elements before the rows. */
  final List<XmlNode> opening = new ArrayList<>();

  /** The tag that holds the rows. */
  final XmlNode data;

  private final Workbook book;
  private int number;

  /**
   * A row as it is stored.
   *
   * @param cells by their columns
   * @param values of those cells that are not empty
   */
  record StoredRow(
      int number,
      XmlNode node,
      NavigableMap<Integer, XmlNode> cells,
      NavigableMap<Integer, SheetValue> values) {
    boolean isBlank() {
      return values.values().stream().allMatch(value -> value.text().isBlank());
    }
  }

  /**
   * A row without its XML, which is large if empty cells have styles.
   *
   * @param firstResult the first column whose value is a formula's saved result; 0 if none is
   */
  record FilledRow(int number, NavigableMap<Integer, SheetValue> values, int firstResult) {}

  SheetReader(Workbook book, String sheet) throws IOException {
    this.book = book;
    xml = new XmlReader(book.zip, book.partOfSheet(sheet));
    root = xml.root();
    XmlNode tag;
    while ((tag = xml.nextTag()) != null && !tag.is("sheetData")) {
      // A sheet has five kinds of such elements, of which only the columns may repeat.
      if (opening.size() > CellAddress.MOST_COLUMNS) {
        break;
      }
      opening.add(xml.fill(tag));
    }
    if (tag == null || !tag.is("sheetData")) {
      throw xml.damaged("it has no rows");
    }
    data = tag;
  }

  /** Null after the last, and must then not be called again. */
  @Nullable StoredRow next() throws IOException {
    XmlNode row = xml.nextTag();
    if (row == null) {
      return null;
    }
    xml.fill(row);
    // A row or a cell that does not state its place follows the one before.
    String stated =
        row.get("r").isEmpty() && !row.children.isEmpty()
            ? row.children.get(0).get("r").replaceAll("\\D", "")
            : row.get("r");
    int own = stated.isEmpty() ? number + 1 : NumberUtils.toInt(stated);
    if (own <= number || own > CellAddress.MOST_ROWS) {
      throw xml.damaged("the row after row " + number + " is out of place");
    }
    number = own;
    StoredRow found = new StoredRow(number, row, new TreeMap<>(), new TreeMap<>());
    int column = 0;
    for (XmlNode cell : row.children) {
      if (cell.is("c")) {
        column = cell.get("r").isEmpty() ? column + 1 : CellAddress.columnOf(cell.get("r"));
        if (column < 1
            || column > CellAddress.MOST_COLUMNS
            || found.cells().put(column, cell) != null) {
          throw xml.damaged("a cell of row " + number + " is out of place");
        }
        SheetValue value = book.valueOf(cell);
        if (value != null) {
          found.values().put(column, value);
        }
      }
    }
    return found;
  }

  /** The same, but passes over blank rows. */
  @Nullable FilledRow nextFilled() throws IOException {
    StoredRow row = next();
    while (row != null && row.isBlank()) {
      row = next();
    }
    return row == null ? null : new FilledRow(row.number(), row.values(), firstResultOf(row));
  }

  private static int firstResultOf(StoredRow row) {
    for (Map.Entry<Integer, XmlNode> cell : row.cells().entrySet()) {
      if (cell.getValue().child("f").isPresent()) {
        SheetValue value = row.values().get(cell.getKey());
        if (value != null && value.kind() != CellType.UNCOMPUTED) {
          return cell.getKey();
        }
      }
    }
    return 0;
  }

  /**
   * The merged ranges that touch the first of some rows, and of those that touch only the others
   * the first and the lowest. It reads on from the sheet's last row to its end.
   */
  List<CellRange> mergedIn(int firstRow, int lastRow) {
    List<CellRange> found = new ArrayList<>();
    CellRange firstLower = null;
    CellRange lowest = null;
    for (XmlNode tag; (tag = xml.nextTag()) != null; ) {
      for (XmlNode item; (item = xml.nextTag()) != null; ) {
        xml.fill(item);
        CellRange range =
            tag.is("mergeCells") ? CellRange.parse(item.get("ref")).orElse(null) : null;
        if (range != null
            && range.touchesRows(firstRow, lastRow)
            && found.size() <= CellAddress.MOST_COLUMNS) {
          if (range.first().row() <= firstRow) {
            found.add(range);
          } else {
            firstLower = firstLower == null ? range : firstLower;
            lowest = lowest == null || range.last().row() > lowest.last().row() ? range : lowest;
          }
        }
      }
    }
    xml.finish();
    Stream.of(firstLower, lowest).flatMap(Stream::ofNullable).forEach(found::add);
    return found;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
