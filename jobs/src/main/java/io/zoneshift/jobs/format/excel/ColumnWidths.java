package io.zoneshift.jobs.format.excel;

import io.zoneshift.text.Numbers;
import org.apache.commons.lang3.math.NumberUtils;

/** Widens columns, since a spreadsheet shows #### for a number that does not fit. */
final class ColumnWidths {
  private ColumnWidths() {}

  /**
   * Makes a column at least so many characters wide.
   *
   * @param sheet with its elements before the rows
   */
  static void widen(XmlNode sheet, int column, int width) {
    XmlNode list = sheet.child("cols").orElseGet(() -> sheet.add("cols"));
    int at = list.children.size();
    while (at > 0 && bound(list.children.get(at - 1), "min") > column) {
      at--;
    }
    if (at == 0 || bound(list.children.get(at - 1), "max") < column) {
      double usual =
          sheet
              .child("sheetFormatPr")
              .map(format -> NumberUtils.toDouble(format.get("defaultColWidth")))
              .orElse(0.0);
      list.children.add(at, sized(list.create("col"), column, Math.max(usual, width)));
      return;
    }
    // One element may stand for a run of columns, of which the others keep their width.
    XmlNode run = list.children.get(at - 1);
    if (NumberUtils.toDouble(run.get("width")) < width) {
      if (bound(run, "max") > column) {
        list.children.add(at, run.copy().with("min", column + 1));
      }
      list.children.set(at - 1, sized(run.copy(), column, width));
      if (bound(run, "min") < column) {
        list.children.add(at - 1, run.with("max", column - 1));
      }
    }
  }

  private static int bound(XmlNode run, String end) {
    return NumberUtils.toInt(run.get(end));
  }

  private static XmlNode sized(XmlNode run, int column, double width) {
    return run.with("min", column)
        .with("max", column)
        .with("width", Numbers.plain(width))
        .with("customWidth", 1);
  }
}
