package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.excel.WorkbookZip.PartLink;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.jobs.storage.SharedFile;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * An open workbook: its sheets, and all that gives their cells a meaning. For one thread at a time.
 */
final class Workbook extends SharedFile {
  private static final long MOST_STRING_BYTES = 256L << 20;

  final WorkbookZip zip;
  final String mainPart;
  final XmlNode main;
  private final List<PartLink> links;
  private final Map<String, String> sheets = new LinkedHashMap<>();
  private final Map<String, Boolean> hasFormulas = new HashMap<>();
  final boolean from1904;
  private @Nullable Texts strings;
  private int stringCount;
  private @Nullable Styles styles;

  private Workbook(WorkbookZip zip) throws IOException {
    this.zip = zip;
    if (zip.find("content.xml").isPresent()) {
      throw zip.refusal("is an OpenDocument spreadsheet (.ods). Save it as .xlsx or CSV");
    }
    mainPart =
        target(zip.linksOf(""), "officeDocument")
            .orElseThrow(() -> zip.damaged("it holds no workbook"));
    if (mainPart.endsWith(".bin")) {
      throw zip.refusal("is a binary workbook (.xlsb). Save it as .xlsx or CSV");
    }
    main = XmlReader.tree(zip, mainPart);
    links = zip.linksOf(mainPart);
    from1904 =
        main.child("workbookPr").filter(own -> own.get("date1904").matches("1|true")).isPresent();
    Map<String, PartLink> byId = new HashMap<>();
    links.forEach(link -> byId.put(link.id(), link));
    for (XmlNode sheet : main.listed("sheets")) {
      Optional<String> id =
          sheet.attributes.keySet().stream()
              .filter(name -> XmlNode.isNamed(name, "id"))
              .findFirst()
              .map(sheet::get);
      // Excel lists an old module of macros as a sheet with no part.
      if (id.filter(String::isEmpty).isPresent()) {
        continue;
      }
      PartLink link =
          id.map(byId::get)
              .orElseThrow(() -> zip.damaged("it lacks the sheet '" + sheet.get("name") + "'"));
      // A chart may be a sheet too.
      if (link.kind().equals("worksheet")
          && sheets.put(CellStrings.unescaped(sheet.get("name")), link.target()) != null) {
        throw zip.damaged("two sheets are named '" + sheet.get("name") + "'");
      }
    }
  }

  /** Opens it for reading. The readers of all its sheets may get the same one. */
  static Workbook open(Storage storage, Path path) throws IOException {
    return storage.recentFiles().open(Workbook.class, path, () -> openToChange(storage, path));
  }

  /** Opens it for a caller who will change its main part or its styles. */
  static Workbook openToChange(Storage storage, Path path) throws IOException {
    WorkbookZip zip = new WorkbookZip(storage, path);
    try {
      return new Workbook(zip);
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  private static Optional<String> target(List<PartLink> links, String kind) {
    return links.stream()
        .filter(link -> link.kind().equals(kind))
        .map(PartLink::target)
        .findFirst();
  }

  /** The part of a kind, such as styles. */
  Optional<String> partOf(String kind) {
    return target(links, kind).flatMap(zip::find);
  }

  /** Whether its writer left the formulas for a spreadsheet to compute. */
  boolean awaitsCalculation() {
    return main.child("calcPr")
        .filter(own -> own.get("fullCalcOnLoad").matches("1|true"))
        .isPresent();
  }

  /** Whether it is of the type of an .xlsm, which need not hold any macros. */
  boolean isMacroEnabled() throws IOException {
    List<XmlNode> types = XmlReader.tree(zip, WorkbookZip.CONTENT_TYPES).children;
    return Stream.concat(
            types.stream().filter(type -> type.get("PartName").equalsIgnoreCase("/" + mainPart)),
            types.stream().filter(type -> type.get("Extension").equalsIgnoreCase("xml")))
        .findFirst()
        .filter(type -> type.get("ContentType").matches("(?i).*macroEnabled.*"))
        .isPresent();
  }

  boolean hasFormulasOutside(String sheet) throws IOException {
    for (String other : sheets.keySet()) {
      if (!other.equals(sheet) && !hasFormulas.containsKey(other)) {
        try (XmlReader xml = new XmlReader(zip, partOfSheet(other))) {
          hasFormulas.put(other, xml.hasElement("f"));
        }
      }
      if (!other.equals(sheet) && hasFormulas.getOrDefault(other, false)) {
        return true;
      }
    }
    return false;
  }

  List<String> sheetNames() {
    return List.copyOf(sheets.keySet());
  }

  String partOfSheet(String name) {
    return Optional.ofNullable(sheets.get(name))
        .orElseThrow(() -> zip.damaged("it lacks the sheet '" + name + "'"));
  }

  Styles styles() throws IOException {
    if (styles == null) {
      Optional<String> part = partOf("styles");
      styles =
          new Styles(part.isEmpty() ? new XmlNode("styleSheet") : XmlReader.tree(zip, part.get()));
    }
    return styles;
  }

  /** Null for an empty cell. */
  @Nullable SheetValue valueOf(XmlNode cell) throws IOException {
    String type = cell.get("t");
    String stored = cell.child("v").map(value -> value.text).orElse("");
    Optional<XmlNode> inline = cell.child("is");
    if (inline.isPresent() || type.equals("str") || type.equals("inlineStr")) {
      return text(inline.map(CellStrings::of).orElseGet(() -> CellStrings.unescaped(stored)));
    }
    if (stored.isBlank()) {
      return cell.child("f")
          .map(formula -> new SheetValue(CellType.UNCOMPUTED, "=" + formula.text))
          .orElse(null);
    }
    return switch (type) {
      case "s" -> text(sharedString(NumberUtils.toInt(stored.strip(), -1)));
      case "b" -> new SheetValue(CellType.BOOLEAN, "" + stored.strip().matches("(?i)1|true"));
      case "d" -> SheetDates.ofIso(stored.strip());
      case "e" -> text(stored);
      default -> number(stored, styles().formatOf(cell));
    };
  }

  private static @Nullable SheetValue text(String text) {
    return text.isEmpty() ? null : new SheetValue(CellType.TEXT, text);
  }

  private SheetValue number(String stored, CellFormat format) {
    double number = Numbers.parse(stored);
    return Double.isFinite(number)
        ? format.read(number, from1904)
        : new SheetValue(CellType.TEXT, stored);
  }

  private String sharedString(int index) throws IOException {
    if (strings == null) {
      strings = readStrings();
    }
    if (index < 0 || index >= stringCount) {
      throw zip.damaged("a cell refers to a text that it lacks");
    }
    return String.valueOf(strings.get(index));
  }

  private Texts readStrings() throws IOException {
    String part = partOf("sharedStrings").orElseThrow(() -> zip.damaged("it lacks its texts"));
    if (zip.sizeOf(part) > MOST_STRING_BYTES) {
      throw zip.refusal("has over 256 MB of text. Save the table as CSV");
    }
    Texts.Appender all = new Texts.Appender(1, 1);
    try (XmlReader xml = new XmlReader(zip, part)) {
      xml.root();
      for (XmlNode item; (item = xml.nextTag()) != null; ) {
        all.add(CellStrings.of(xml.fill(item)));
      }
      xml.finish();
    }
    stringCount = all.size();
    return all.column(0, 1);
  }

  @Override
  protected void release() throws IOException {
    zip.close();
  }
}
