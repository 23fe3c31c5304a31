package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * Renames the columns of ranges that are formatted as tables, which Excel wants named as their
 * headers read.
 */
final class NamedTables {
  private NamedTables() {}

  /**
   * The parts that change with some headers.
   *
   * @param names the new ones, by their columns
   */
  static Map<String, XmlNode> renamed(Workbook book, SheetTable table, Map<Integer, String> names)
      throws IOException {
    Map<String, XmlNode> changed = new HashMap<>();
    for (WorkbookZip.PartLink link : book.zip.linksOf(book.partOfSheet(table.sheet()))) {
      if (names.isEmpty() || !link.kind().equals("table")) {
        continue;
      }
      XmlNode named = XmlReader.tree(book.zip, link.target());
      CellAddress corner = CellRange.parse(named.get("ref")).map(CellRange::first).orElse(null);
      if (corner == null || corner.row() != table.heading().headerRow()) {
        continue;
      }
      List<XmlNode> columns = named.listed("tableColumns");
      for (int i = 0; i < columns.size(); i++) {
        String name = names.get(corner.column() + i);
        if (name != null) {
          requireUnused(
              book,
              link.target(),
              named.get("displayName"),
              CellStrings.unescaped(columns.get(i).get("name")),
              name);
          columns.get(i).with("name", CellStrings.escaped(name));
          changed.put(link.target(), named);
        }
      }
    }
    return changed;
  }

  private static void requireUnused(
      Workbook book, String tablePart, String table, String old, String name) throws IOException {
    // In a formula an apostrophe comes before these characters of a column's name.
    String reference = "[" + old.replaceAll("[\\[\\]#'@]", "'$0") + "]";
    for (String part :
        Stream.concat(
                book.sheetNames().stream().map(book::partOfSheet),
                Stream.of(book.mainPart, tablePart))
            .toList()) {
      try (XmlReader xml = new XmlReader(book.zip, part)) {
        if (xml.hasText(text -> StringUtils.containsIgnoreCase(text, reference))) {
          throw JobException.usage(
              "Formulas refer to the column '%s' of the table %s, which would become '%s'. Keep its name with --rename '%1$s=%1$s', and rename it in a spreadsheet."
                  .formatted(old, table, name));
        }
      }
    }
  }
}
