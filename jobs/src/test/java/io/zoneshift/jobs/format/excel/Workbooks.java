package io.zoneshift.jobs.format.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Writes the tests' workbooks as plain text, with none of the code under test. */
final class Workbooks {
  static final String SHEET = "xl/worksheets/sheet1.xml";

  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private Workbooks() {}

  /**
   * Rows whose cells are divided by bars. A cell is a number, perhaps with {@code @} and a style;
   * its own XML; or text, which an apostrophe may begin.
   */
  static String rows(String table) {
    StringBuilder xml = new StringBuilder();
    List<String> lines = table.lines().toList();
    for (int row = 1; row <= lines.size(); row++) {
      xml.append("<row r=\"").append(row).append("\">");
      char column = 'A';
      for (String cell : lines.get(row - 1).split("\\|", -1)) {
        xml.append(cell(cell).replaceFirst("<c", "<c r=\"" + column++ + row + "\""));
      }
      xml.append("</row>");
    }
    return "<sheetData>" + xml + "</sheetData>";
  }

  private static String cell(String cell) {
    if (cell.isEmpty() || cell.startsWith("<c")) {
      return cell;
    }
    return cell.matches("-?[\\d.]+(E-?\\d+)?(@\\d)?")
        ? (cell.contains("@") ? cell : cell + "@0")
            .replaceFirst("(.*)@(.*)", "<c s=\"$2\"><v>$1</v></c>")
        : "<c t=\"inlineStr\"><is><t>" + cell.replaceFirst("^'", "") + "</t></is></c>";
  }

  /**
   * The parts of a workbook whose sheets are S1, S2 and so on. Style 1 is 000, 2 a date, 3 hours.
   */
  static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/calcChain.xml\" ContentType=\"a.calcChain+xml\"/></Types>");
    parts.put("_rels/.rels", links(link("officeDocument", "xl/workbook.xml")));
    StringBuilder listed = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length; i++) {
      String part = "worksheets/sheet" + i + ".xml";
      listed.append("<sheet name=\"S%d\" sheetId=\"%1$d\" r:id=\"%s\"/>".formatted(i, part));
      links.append(link("worksheet", part));
      parts.put(
          "xl/" + part, "<worksheet xmlns=\"%s\">%s</worksheet>".formatted(MAIN, sheets[i - 1]));
    }
    Stream.of("styles", "sharedStrings", "calcChain")
        .forEach(kind -> links.append(link(kind, kind + ".xml")));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns=\"%s\" xmlns:r=\"%s\"><workbookPr/><sheets>%s</sheets></workbook>"
            .formatted(MAIN, LINKS, listed));
    parts.put("xl/_rels/workbook.xml.rels", links(links.toString()));
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf numFmtId="0"/>
        <xf numFmtId="164"/><xf numFmtId="14"/><xf numFmtId="46"/></cellXfs></styleSheet>""");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><r><t>east</t></r><r><rPr><b/></rPr><t>ing</t></r><rPh><t>guide</t></rPh></si></sst>");
    parts.put("xl/calcChain.xml", "<calcChain/>");
    return parts;
  }

  static String link(String kind, String target) {
    return "<Relationship Id=\"%s\" Type=\"%s/%s\" Target=\"%1$s\"/>"
        .formatted(target, LINKS, kind);
  }

  static String links(String all) {
    return "<Relationships>" + all + "</Relationships>";
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static Map<String, String> unzip(Path file) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        parts.put(entry.getName(), new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return parts;
  }
}
