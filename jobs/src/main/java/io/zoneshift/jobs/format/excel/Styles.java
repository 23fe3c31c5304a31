package io.zoneshift.jobs.format.excel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;

/** The styles of a workbook's cells, to which ones with other number formats can be added. */
final class Styles {
  private static final int LAST_BUILT_IN_FORMAT = 163;

  final XmlNode root;
  private final List<CellFormat> formats = new ArrayList<>();
  private final Map<String, Integer> idsByCode = new HashMap<>();
  private final Map<String, Integer> derived = new HashMap<>();
  private int lastId = LAST_BUILT_IN_FORMAT;

  Styles(XmlNode root) {
    this.root = root;
    Map<Integer, CellFormat> own = new HashMap<>();
    for (XmlNode format : root.listed("numFmts")) {
      own.put(idOf(format), CellFormat.of(format.get("formatCode")));
      idsByCode.put(format.get("formatCode"), idOf(format));
      lastId = Math.max(lastId, idOf(format));
    }
    // Conditional formats draw on the same numbers.
    for (XmlNode conditional : root.listed("dxfs")) {
      lastId = Math.max(lastId, conditional.child("numFmt").map(Styles::idOf).orElse(0));
    }
    root.listed("cellXfs")
        .forEach(style -> formats.add(own.computeIfAbsent(idOf(style), CellFormat::builtIn)));
  }

  private static int idOf(XmlNode format) {
    return NumberUtils.toInt(format.get("numFmtId"));
  }

  private int indexOf(XmlNode cell) {
    String style = cell.get("s");
    int index = style.isEmpty() ? 0 : NumberUtils.toInt(style);
    return index >= 0 && index < formats.size() ? index : 0;
  }

  CellFormat formatOf(XmlNode cell) {
    return formats.isEmpty() ? CellFormat.GENERAL : formats.get(indexOf(cell));
  }

  /** Gives a cell a style that is its own but for the number format, if the workbook has styles. */
  void format(XmlNode cell, String code) {
    if (!formats.isEmpty()) {
      int model = indexOf(cell);
      cell.with("s", derived.computeIfAbsent(model + " " + code, key -> derive(model, code)));
    }
  }

  private int derive(int model, String code) {
    XmlNode styles = root.child("cellXfs").orElseThrow();
    int id = idsByCode.computeIfAbsent(code, this::addFormat);
    styles.children.add(
        styles.children.get(model).copy().with("numFmtId", id).with("applyNumberFormat", 1));
    styles.with("count", styles.children.size());
    formats.add(CellFormat.of(code));
    return formats.size() - 1;
  }

  private int addFormat(String code) {
    if (root.child("numFmts").isEmpty()) {
      root.children.add(0, root.create("numFmts"));
    }
    XmlNode list = root.child("numFmts").orElseThrow();
    list.add("numFmt").with("numFmtId", ++lastId).with("formatCode", code);
    list.with("count", list.children.size());
    return lastId;
  }
}
