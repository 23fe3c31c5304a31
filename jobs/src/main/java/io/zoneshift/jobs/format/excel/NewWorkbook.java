package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.SpooledLayer;
import io.zoneshift.jobs.format.excel.SheetReader.StoredRow;
import io.zoneshift.jobs.format.excel.StagedRows.StagedRow;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataTypes;

/** Writes a layer as a sheet of a workbook that is all ours: a header, and the rows under it. */
final class NewWorkbook implements WorkbookWriter {
  private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
  private static final String SPREADSHEET = SCHEMAS + "spreadsheetml/2006/main";
  private static final String LINKS = SCHEMAS + "officeDocument/2006/relationships";
  private static final String CONTENT =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String MAIN_PART = "xl/workbook.xml";
  private static final String STYLES_PART = "xl/styles.xml";
  private static final int LONGEST_NAME = 31;
  // Excel shows a longer whole number with an exponent.
  private static final int MOST_GENERAL_DIGITS = 11;
  private static final int USUAL_WIDTH = 12;
  private static final int WIDTH_OF_LONG = 20;

  private final String layer;
  private final List<StagedColumn> columns;
  // It is chosen when the workbook is written, as it depends on the other layers.
  private String sheetName = "";

  private NewWorkbook(String layer, List<StagedColumn> columns) {
    this.layer = layer;
    this.columns = columns;
  }

  static NewWorkbook of(OutputPlan plan, List<StagedColumn> columns) {
    WorkbookWriter.requireEnding(plan.options().name(), false);
    if (columns.size() > CellAddress.MOST_COLUMNS) {
      throw JobException.refused(
          "The output has "
              + Words.counted(columns.size(), "column")
              + ", and a sheet holds 16,384. Write Parquet.");
    }
    if (plan.layer() instanceof SheetLayer) {
      plan.warnings()
          .accept(
              "Several workbooks give a new one, which has only their tables. To keep all else in them, use --format same.");
    }
    return new NewWorkbook(plan.outputLayer(), columns);
  }

  /** Refuses more rows than fit under a header. */
  static void requireRoom(long rows) {
    if (rows >= CellAddress.MOST_ROWS) {
      throw JobException.refused(
          "A sheet holds 1,048,576 rows, its header included, and the output has more. Write another format, such as CSV or Parquet.");
    }
  }

  @Override
  public void write(Storage storage, List<SpooledLayer> layers, ZipOutputStream out)
      throws IOException {
    List<NewWorkbook> writers =
        layers.stream().map(own -> (NewWorkbook) SheetSink.writerOf(own)).toList();
    List<String> sheets = new ArrayList<>();
    for (NewWorkbook own : writers) {
      own.sheetName = own.freeName(sheets);
      sheets.add(own.sheetName);
    }
    writeContents(sheets, out);
    Styles styles = plainStyles();
    for (int i = 0; i < writers.size(); i++) {
      NewWorkbook own = writers.get(i);
      XmlWriter xml = new XmlWriter(out, sheetPart(i + 1));
      SheetSink.drain(
          storage,
          layers.get(i),
          rows -> {
            own.writeSheet(rows, styles, xml);
            return own.notes();
          });
    }
    XmlWriter.tree(out, STYLES_PART, styles.root);
  }

  private List<String> notes() {
    return sheetName.equals(layer)
        ? List.of()
        : List.of(
            "The sheet of '%s' is named '%s', as a name must be unique, with at most 31 characters and none of \\/?*[]:."
                .formatted(layer, sheetName));
  }

  private String freeName(List<String> taken) {
    String stem =
        StringUtils.defaultIfBlank(layer.replaceAll("[\\\\/?*\\[\\]:\\p{Cntrl}]", "_"), "Sheet");
    for (int copy = 1; ; copy++) {
      String ending = copy == 1 ? "" : "_" + copy;
      String name =
          StringUtils.left(stem, LONGEST_NAME - ending.length()).replaceAll("^'|'$|\\p{Cs}", "_")
              + ending;
      if (!new Headers(taken).has(name)) {
        return name;
      }
    }
  }

  private static String sheetPart(int number) {
    return "xl/worksheets/sheet" + number + ".xml";
  }

  /** The parts that list the others. */
  private static void writeContents(List<String> sheets, ZipOutputStream out) throws IOException {
    XmlNode types = new XmlNode("Types").with("xmlns", SCHEMAS + "package/2006/content-types");
    types
        .add("Default")
        .with("Extension", "rels")
        .with("ContentType", "application/vnd.openxmlformats-package.relationships+xml");
    types.add("Default").with("Extension", "xml").with("ContentType", "application/xml");
    declare(types, MAIN_PART, "sheet.main");
    declare(types, STYLES_PART, "styles");
    XmlNode top =
        new XmlNode("Relationships").with("xmlns", SCHEMAS + "package/2006/relationships");
    XmlNode links = top.copy();
    link(top, "officeDocument", MAIN_PART);
    link(links, "styles", "styles.xml");
    XmlNode main = new XmlNode("workbook").with("xmlns", SPREADSHEET).with("xmlns:r", LINKS);
    XmlNode listed = main.add("sheets");
    for (int number = 1; number <= sheets.size(); number++) {
      declare(types, sheetPart(number), "worksheet");
      listed
          .add("sheet")
          .with("name", CellStrings.escaped(sheets.get(number - 1)))
          .with("sheetId", number)
          .with(
              "r:id", link(links, "worksheet", StringUtils.removeStart(sheetPart(number), "xl/")));
    }
    XmlWriter.tree(out, WorkbookZip.CONTENT_TYPES, types);
    XmlWriter.tree(out, WorkbookZip.linksPartOf(""), top);
    XmlWriter.tree(out, MAIN_PART, main);
    XmlWriter.tree(out, WorkbookZip.linksPartOf(MAIN_PART), links);
  }

  private static void declare(XmlNode types, String part, String kind) {
    types.add("Override").with("PartName", "/" + part).with("ContentType", CONTENT + kind + "+xml");
  }

  /** Gives the new link's id. */
  private static String link(XmlNode links, String kind, String target) {
    String id = "rId" + (links.children.size() + 1);
    links
        .add("Relationship")
        .with("Id", id)
        .with("Type", LINKS + "/" + kind)
        .with("Target", target);
    return id;
  }

  /** The least that Excel opens. */
  private static Styles plainStyles() {
    XmlNode root = new XmlNode("styleSheet").with("xmlns", SPREADSHEET);
    XmlNode font = root.add("fonts").add("font");
    font.add("sz").with("val", 11);
    font.add("name").with("val", "Calibri");
    XmlNode fills = root.add("fills");
    Stream.of("none", "gray125")
        .forEach(fill -> fills.add("fill").add("patternFill").with("patternType", fill));
    root.add("borders").add("border");
    XmlNode normal = root.add("cellStyleXfs").add("xf");
    Stream.of("numFmtId", "fontId", "fillId", "borderId").forEach(id -> normal.with(id, 0));
    root.add("cellXfs").children.add(normal.copy().with("xfId", 0));
    root.add("cellStyles")
        .add("cellStyle")
        .with("name", "Normal")
        .with("xfId", 0)
        .with("builtinId", 0);
    return new Styles(root);
  }

  private void writeSheet(StagedRows rows, Styles styles, XmlWriter out) throws IOException {
    XmlNode sheet = new XmlNode("worksheet").with("xmlns", SPREADSHEET);
    for (int i = 0; i < columns.size(); i++) {
      StagedColumn column = columns.get(i);
      int width =
          column.isCoordinate()
              ? column.width()
              : column.type().typeName().matches("timestamp.*|long|decimal.*")
                  ? WIDTH_OF_LONG
                  : USUAL_WIDTH;
      ColumnWidths.widen(sheet, placeOf(i), width);
    }
    out.open(sheet);
    out.open(sheet.create("sheetData"));
    XmlNode header = new XmlNode("row").with("r", 1);
    for (int i = 0; i < columns.size(); i++) {
      new SheetValue(CellType.TEXT, columns.get(i).name())
          .store(header.add("c").with("r", new CellAddress(placeOf(i), 1)), false);
    }
    out.write(header);
    int number = 1;
    for (StagedRow staged; (staged = rows.next()) != null; ) {
      requireRoom(number++);
      XmlNode row = new XmlNode("row").with("r", number);
      for (int i = 0; i < columns.size(); i++) {
        SheetValue value = staged.values().get(i);
        if (value != null) {
          store(
              value,
              columns.get(i),
              row.add("c").with("r", new CellAddress(placeOf(i), number)),
              styles);
        }
      }
      out.write(row);
    }
    out.finish();
  }

  private static void store(SheetValue staged, StagedColumn column, XmlNode cell, Styles styles) {
    SheetValue value = column.isCoordinate() ? staged.asNumber() : staged;
    value.store(cell, false);
    if (value.kind() == CellType.DATE || value.kind() == CellType.DATE_TIME) {
      styles.format(
          cell,
          column.type().equals(DataTypes.DateType)
              ? "yyyy\\-mm\\-dd"
              : "yyyy\\-mm\\-dd\\ hh:mm:ss");
    } else if (value.kind() == CellType.NUMBER && column.isCoordinate()) {
      styles.format(cell, CellFormat.codeOf(column.decimals()));
    } else if (value.kind() == CellType.NUMBER
        && value.text().length() > MOST_GENERAL_DIGITS
        && column.type().equals(DataTypes.LongType)) {
      styles.format(cell, CellFormat.codeOf(0));
    }
  }

  @Override
  public String sheet() {
    return sheetName;
  }

  @Override
  public boolean holds(StoredRow row) {
    return row.number() > 1;
  }

  @Override
  public int placeOf(int column) {
    return column + 1;
  }
}
