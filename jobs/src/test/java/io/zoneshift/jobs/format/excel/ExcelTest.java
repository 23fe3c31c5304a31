package io.zoneshift.jobs.format.excel;

import static io.zoneshift.jobs.format.excel.Workbooks.SHEET;
import static io.zoneshift.jobs.format.excel.Workbooks.parts;
import static io.zoneshift.jobs.format.excel.Workbooks.rows;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;

/** The converted coordinates are PROJ's, as in {@link #CLEAN_IN_ZONE_7}. */
class ExcelTest extends JobTest {
  private static final String POINTS =
      """
      id|easting|northing
      '001|6684481.472|5463809.24
      '002|6767066.754|5721207.325
      '003|6601551.109|5601798.891
      """;

  private void save(Map<String, String> parts) throws IOException {
    Files.write(folder.resolve("in.xlsx"), Workbooks.zip(parts));
  }

  private Outcome convert(String output, String flags) {
    return run(
        "convert --input ~/in.xlsx --overwrite --output ~/"
            + output
            + (flags.contains("--to") ? " " : ZONE_6_TO_7)
            + flags);
  }

  private String asText(Map<String, String> parts, String flags) throws IOException {
    save(parts);
    String name = "out" + list("").size() + ".csv";
    convert(name, flags).succeeds();
    return read(name);
  }

  private Map<String, String> output() throws IOException {
    return Workbooks.unzip(folder.resolve("out.xlsx"));
  }

  private static String number(String cell, String value) {
    return "<c r=\"" + cell + "\" s=\"\\d+\"><v>" + value + "</v></c>";
  }

  private static String text(String cell, String value) {
    return "<c r=\"" + cell + "\"[^>]* t=\"inlineStr\"><is><t[^>]*>" + value + "</t>";
  }

  @Test
  void aTableIsFoundBetweenItsTitleAndItsFooter() throws IOException {
    String sheet =
        """
        Survey of 2024

        ||Sheet|12

        ||id||easting|northing
        ||||[m]|[m]
        ||1@1||6684481.4720000001|5463809.2400000002

        ||'002||6.767066754E6|5721207.325
        ||3@1||6601551.109|5601798.891
        ||Total||20053099.335|16786815.456

        Checked by the office
        """;
    assertThat(asText(parts(rows(sheet)), "")).isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(asText(parts(rows(sheet)), "--title-rows 4")).isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(
            asText(
                parts(rows(POINTS.replace("id|easting|northing", "Field book")), rows("Notes")),
                "--columns id,easting,northing"))
        .isEqualTo(CLEAN_IN_ZONE_7);
  }

  @Test
  void theResultIsTheSameHoweverTheWorkbookWasSaved() throws IOException {
    Map<String, String> parts =
        parts(
            rows(
                POINTS.replace("easting", "<c t=\"s\"><v>0</v></c>")
                    + "<c s=\"2\"/>\n".repeat(200)));
    parts.replaceAll(
        (name, xml) ->
            xml.replaceAll(" r=\"\\w+\"", "")
                .replace(
                    "schemas.openxmlformats.org/officeDocument/2006",
                    "purl.oclc.org/ooxml/officeDocument")
                .replaceAll("<(/?)(?=\\w)", "\n <$1x:")
                .replaceAll("\n (?=</)", "")
                .replace("xmlns=", "xmlns:x="));
    assertThat(asText(parts, "")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  @Test
  void numbersAmongTextWithDecimalCommasAreBothRightAndKeepTheirKinds() throws IOException {
    Map<String, String> parts =
        parts(
            rows(
                POINTS
                    .replace("6684481.472", "6.684.481,472")
                    .replace("5721207.325", "5721207,325")));
    assertThat(asText(parts, "").replace("\"", "")).isEqualTo(CLEAN_IN_ZONE_7.replace('.', ','));
    convert("out.xlsx", "").succeeds();
    assertThat(output().get(SHEET))
        .containsPattern(text("B2", "7247929,586715"))
        .containsPattern(number("C2", "5466493.892192"))
        .containsPattern(number("B3", "7350991.623118"))
        .containsPattern(text("C3", "5716361,058477"));
    // The flag is for text, and a number that is read by it would be a thousand times too large.
    assertThat(
            asText(
                parts(rows("easting|northing\n123.456|234.567\n1.123,5|2.234,5")),
                "--from EPSG:3857 --to EPSG:3857 --decimal-mark comma"))
        .contains("\"123,456000\",\"234,567000\"", "\"1123,500000\",\"2234,500000\"");
  }

  @Test
  void otherCellsArriveByTheirKinds() throws IOException {
    Map<String, String> parts =
        parts(
            rows(
                """
                easting|northing|day|strict|time|flag|error|formula|count|note
                6684481.472|5463809.24|43835@2|<c t="d"><v>2020-01-05T06:30:00Z</v></c>|1.5@3|<c t="b"><v>1</v></c>|<c t="e"><v>#N/A</v></c>|<c><f>1/4</f><v>0.25</v></c>|12|a_x0042__x005F_x0043_
                """));
    assertThat(asText(parts, ""))
        .contains(",2020-01-05,2020-01-05T06:30,36:00:00,true,#N/A,0.25,12,aB_x0043_");
    parts.computeIfPresent(
        "xl/workbook.xml", (name, xml) -> xml.replace("<workbookPr", "<workbookPr date1904=\"1\""));
    assertThat(asText(parts, "")).contains(",2024-01-06,");
  }

  @Test
  void anglesAreReadAsTheyWereTyped() throws IOException {
    String same = "--from EPSG:4326 --to EPSG:4326 ";
    assertThat(asText(parts(rows("lon|lat\n1.28125@3|49°15'00\"")), same))
        .contains("30.75000000000,49.25000000000");
    convert("out.xlsx", same).succeeds();
    assertThat(output().get(SHEET)).containsPattern(number("A2", "30.75"));
    String packed =
        IntStream.range(11, 20)
            .mapToObj(i -> "30.45%d|49.15%d\n".formatted(i, i))
            .collect(Collectors.joining());
    save(parts(rows("lon|lat\n" + packed)));
    convert("packed.csv", same).expect(3, "--angles packed");
  }

  @Test
  void aCopyChangesOnlyTheCoordinatesOfEachSheet() throws IOException {
    String columns = "<cols><col min=\"1\" max=\"4\" width=\"9\"/></cols>";
    String merged = "<mergeCells><mergeCell ref=\"A1:C1\"/></mergeCells>";
    Map<String, String> parts =
        parts(columns + rows("Points\n" + POINTS) + merged, rows("Notes\nNone"), rows(POINTS));
    parts.put("xl/media/logo.png", "any bytes");
    save(parts);
    convert("out.xlsx", "").succeeds("'S2'");
    Map<String, String> copy = output();
    assertThat(copy.get(SHEET))
        .contains(
            merged,
            "<col min=\"1\" max=\"1\" width=\"9\"/>",
            "<col min=\"2\" max=\"2\" width=\"13\"",
            "<col min=\"4\" max=\"4\" width=\"9\"/>")
        .containsPattern(text("A1", "Points"))
        .containsPattern(text("A3", "001"))
        .containsPattern(number("B3", "7247929.586715"));
    assertThat(copy.get("xl/worksheets/sheet3.xml"))
        .containsPattern(number("C4", "5610790.841153"));
    for (String kept :
        List.of("xl/worksheets/sheet2.xml", "xl/media/logo.png", "xl/sharedStrings.xml")) {
      assertThat(copy.get(kept)).isEqualTo(parts.get(kept));
    }
    assertThat(copy.get("xl/styles.xml")).contains("formatCode=\"0.000\"");
    assertThat(copy.get("xl/workbook.xml")).contains("</sheets><calcPr fullCalcOnLoad=\"1\"/>");
    assertThat(copy.toString()).doesNotContain("calcChain");

    convert("one.xlsx", "--layer s3").succeeds("Only the sheet 'S3'");
    assertThat(Workbooks.unzip(folder.resolve("one.xlsx")).get(SHEET)).isEqualTo(parts.get(SHEET));
    convert("out.csv", "").expect(2, "--layer", "'S1', 'S2', 'S3'");
  }

  @Test
  void aRejectedRowIsEmptiedAndTheFormulasFilledFromItSurvive() throws IOException {
    save(
        parts(
            rows(
                """
                id|easting|northing|twice
                bad|none|5463809.24|<c><f t="shared" si="0" ref="D2:D3">2*B2+$C$2</f><v>1</v></c>
                good|<c><f>6767066+0.754</f><v>6767066.754</v></c>|5721207.325|<c><f t="shared" si="0"/><v>1</v></c>
                """)));
    convert("out.xlsx", "").expect(3, "sheet 'S1' row 2");
    convert("out.xlsx", "--max-rejects 1").succeeds("left empty", "1 formula");
    assertThat(output().get(SHEET))
        .doesNotContain("bad", "5463809", "0.754")
        .contains("<f>2*B3+$C$2</f>")
        .containsPattern(number("B3", "7350991.623118"));
  }

  @Test
  void aLaterFilesFurtherSheetIsNotPassedOver() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.write(in.resolve("a.xlsx"), Workbooks.zip(parts(rows(POINTS))));
    Files.write(in.resolve("b.xlsx"), Workbooks.zip(parts(rows(POINTS), rows(POINTS))));
    String command = "convert --input ~/in" + ZONE_6_TO_7 + " --output ~/";
    run(command + "all.csv").expect(3, "a.xlsx has no sheet 'S2'", "--layer");
    run(command + "one.csv --layer S1").succeeds();
    Files.write(in.resolve("b.xlsx"), Workbooks.zip(parts(rows(POINTS), rows(""))));
    run(command + "all.csv").succeeds();
    assertThat(read("all.csv").lines()).hasSize(7);
  }

  @Test
  void mergedCellsInTheTableAreWarnedOf() throws IOException {

    save(parts(rows("Points\n" + POINTS.replace("'002", "")) + merged("A1:C1", "A3:A4")));
    convert("out.csv", "").succeeds("merged cells, first A3:A4");
  }

  @Test
  void mergedCellsInATallHeaderDoNotHideThoseInTheTable() throws IOException {
    String sheet =
        """
        id|easting|northing|Owner|
        |||Person|
        |||name|share
        '001|6684481.472|5463809.24|Council|0.5
        '002|6684481.472|5463809.24||0.5
        """;
    save(parts(rows(sheet) + merged("A1:A3", "B1:B3", "C1:C3", "D1:E1", "D2:E2", "D4:D5")));
    convert("out.csv", "").succeeds("merged cells, first D4:D5");
  }

  private static String merged(String... ranges) {
    return Stream.of(ranges)
        .map("<mergeCell ref=\"%s\"/>"::formatted)
        .collect(Collectors.joining("", "<mergeCells>", "</mergeCells>"));
  }

  @Test
  void aNameThatIsMergedDownIntoTheHeaderIsKept() throws IOException {
    String sheet = POINTS.replace("id|", "id|Position\n|");
    assertThat(asText(parts(rows(sheet) + merged("A1:A2", "B1:C1")), ""))
        .isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(convert("out.xlsx", "--rename id=point").succeeds().toString())
        .doesNotContain("merged");
    assertThat(output().get(SHEET)).containsPattern(text("A1", "point")).doesNotContain("r=\"A2\"");
  }

  @Test
  void namesUnderAGroupsNameAreNoRow() throws IOException {
    String sheet =
        """
        id|easting|northing|Owner||Area
        |||name|share|ha
        '001|6684481.472|5463809.24|Council|0.5|2
        """;
    assertThat(asText(parts(rows(sheet) + merged("A1:A2", "B1:B2", "C1:C2", "D1:E1")), ""))
        .isEqualTo(
            "id,easting,northing,name,share,Area ha\n001,7247929.586715,5466493.892192,Council,0.5,2\n");
  }

  @Test
  void resultsThatMayBeOutOfDateAreWarnedOf() throws IOException {
    save(parts(rows(POINTS), rows("Sum\n<c><f>S1!B2</f><v>1</v></c>")));
    convert("out.xlsx", "").succeeds("Formulas on other sheets than 'S1'");
    save(parts(rows(POINTS.replace("'002", "<c><f>B3</f><v>0</v></c>"))));
    convert("copy.xlsx", "").succeeds();
    run("convert --input ~/copy.xlsx --output ~/out.csv --from EPSG:28407 --to EPSG:28406")
        .succeeds("first in A3", "out of date");
  }

  @Test
  void aMacroEnabledWorkbookStaysOneEvenWithNoMacros() throws IOException {
    Map<String, String> parts = parts(rows(POINTS));
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"application/vnd.ms-excel.sheet.macroEnabled.main+xml\"/></Types>");
    parts.computeIfPresent(
        "xl/workbook.xml",
        (name, xml) -> xml.replace("</sheets>", "<sheet name=\"Module\" r:id=\"\"/></sheets>"));
    save(parts);
    convert("out.xlsx", "").expect(2, ".xlsm");
    convert("out.xlsm", "").succeeds();
  }

  @Test
  void columnsAddedBesideAFilterAreNoted() throws IOException {
    save(parts(rows(POINTS) + "<autoFilter ref=\"A1:C4\"/>"));
    convert("out.xlsx", "--keep-source").succeeds("before you sort");
  }

  @Test
  void aFormulaMovesAsASpreadsheetFillsIt() {
    assertThat(
            SharedFormulas.moved(
                "LOG10(Z1)+$A1+A$1+SUM(B:B,2:3)&\"A1\"&'Q1 A1'!C3&Q1!C3&T[A1]", 1, 2))
        .isEqualTo("LOG10(AA3)+$A3+B$1+SUM(C:C,4:5)&\"A1\"&'Q1 A1'!D5&Q1!D5&T[A1]");
  }

  @Test
  void formulasThatWouldGiveWrongCoordinatesAreRefused() throws IOException {
    save(
        parts(
            rows(
                POINTS.replace(
                    "'001", "<c><f t=\"array\" ref=\"A2:C4\">S2!A1:C3</f><v>1</v></c>"))));
    convert("out.xlsx", "").expect(3, "array formula in A2");
    save(
        parts(
            rows(
                POINTS.replace(
                    "6767066.754|5721207.325", "<c><f>B2+1</f><v/></c>|<c><f>C2+1</f></c>"))));
    convert("out.xlsx", "").expect(3, "row 3", "=B2+1");
  }

  @Test
  void headersUnitsAndNamedTablesFollowTheColumns() throws IOException {
    Map<String, String> parts = parts(rows(POINTS.replace("northing\n", "northing\n|m|m\n")));
    parts.put(
        "xl/worksheets/_rels/sheet1.xml.rels",
        Workbooks.links(Workbooks.link("table", "../tables/t.xml")));
    parts.put(
        "xl/tables/t.xml",
        "<table displayName=\"T\" ref=\"A1:C5\"><tableColumns><tableColumn name=\"id\"/><tableColumn name=\"easting\"/><tableColumn name=\"northing\"/></tableColumns></table>");
    save(parts);
    String flags = "--from EPSG:28406 --to EPSG:4284 --keep-source --rename id=point";
    convert("out.xlsx", flags).succeeds("before you sort");
    assertThat(output().get(SHEET))
        .containsPattern(text("A1", "point"))
        .containsPattern(text("B1", "lon"))
        .containsPattern(text("B2", "deg"))
        .containsPattern(text("D1", "easting_source"))
        .containsPattern(text("D2", "m"))
        .containsPattern(number("D3", "6684481.472"));
    assertThat(output().get("xl/tables/t.xml")).contains("\"point\"", "\"lon\"", "\"lat\"");
    parts.computeIfPresent(
        SHEET, (name, xml) -> xml.replace("<v>5463809.24", "<f>T[easting]</f><v>5463809.24"));
    save(parts);
    convert("other.xlsx", flags).expect(2, "--rename 'easting=easting'");
  }

  @Test
  void anotherFormatGivesANewWorkbookInWhichTextStaysText() throws IOException {
    write(
        "in.csv",
        "id,easting,northing,note\n007,6684481.472,5463809.240,=1+1\n8,6767066.754,5721207.325,a\1_x0041_<\n");
    run("convert --input ~/in.csv --output ~/out.xlsx --output-layer a/b" + ZONE_6_TO_7)
        .succeeds("'a_b'");
    assertThat(output().get(SHEET))
        .containsPattern(text("A2", "007"))
        .containsPattern(number("B2", "7247929.586715"))
        .containsPattern(text("D2", "=1\\+1"))
        .containsPattern(text("D3", "a_x0001__x005F_x0041_&lt;"));
    write("in.csv", "easting,northing,note\n6684481.472,5463809.240," + "a".repeat(32_768) + "\n");
    run("convert --input ~/in.csv --output ~/long.xlsx" + ZONE_6_TO_7)
        .expect(3, "'note'", "32,767");
  }

  @Test
  void whatACellCannotHoldExactlyIsText() {
    assertThat(SheetValue.from(DataTypes.LongType).apply(999_999_999_999_999L).kind())
        .isEqualTo(CellType.NUMBER);
    assertThat(SheetValue.from(DataTypes.LongType).apply(9_007_199_254_740_993L))
        .isEqualTo(new SheetValue(CellType.TEXT, "9007199254740993"));
    assertThat(SheetValue.from(DataTypes.DoubleType).apply(Double.NaN).kind())
        .isEqualTo(CellType.TEXT);
    assertThat(SheetValue.from(DataTypes.DateType).apply(-30_000))
        .isEqualTo(new SheetValue(CellType.TEXT, "1887-11-12"));
    assertThat(SheetValue.from(DataTypes.TimestampNTZType).apply(1L).kind())
        .isEqualTo(CellType.TEXT);
    NewWorkbook.requireRoom(1_048_575);
    assertThatThrownBy(() -> NewWorkbook.requireRoom(1_048_576)).hasMessageContaining("1,048,576");
  }

  @Test
  void otherSpreadsheetsAndUnsoundFilesAreRefusedByName() throws IOException {
    Path input = folder.resolve("in.xlsx");
    byte[] whole = Workbooks.zip(parts(rows(POINTS)));
    Files.write(input, Arrays.copyOf(whole, whole.length / 2));
    convert("out.csv", "").expect(3, "cut off");
    Files.write(input, HexFormat.of().parseHex("d0cf11e0a1b11ae1"));
    convert("out.csv", "").expect(3, ".xls", "encrypted");
    save(Map.of("content.xml", ""));
    convert("out.csv", "").expect(3, ".ods");
    save(
        Map.of(
            "_rels/.rels", Workbooks.links(Workbooks.link("officeDocument", "xl/workbook.bin"))));
    convert("out.csv", "").expect(3, ".xlsb");
    Map<String, String> parts = parts(rows(POINTS));
    parts.computeIfPresent(SHEET, (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY a \"b\">]>" + xml);
    save(parts);
    convert("out.csv", "").expect(3, "XML entities");
    // The directory's entry states the unpacked size 24 bytes after its signature.
    whole[new String(whole, ISO_8859_1).indexOf("PK\1\2") + 27] = 0x70;
    Files.write(input, whole);
    convert("out.csv", "").expect(3, "unpacks to", "4 GB");
  }

  @Test
  void aDamagedWorkbookIsReadOrRefused() throws IOException {
    Map<String, String> sound =
        parts(
            rows(
                POINTS.replace("easting", "<c t=\"s\"><v>0</v></c>")
                    + "43835@2|1.5@3|7@1|<c t=\"d\"><v>2020-01-05</v></c>"));
    List<String> names = List.copyOf(sound.keySet());
    List<String> scraps =
        List.of("", "0", "-1", "99999999999", "1E308", "ZZZZ9", "<", "&", "s", "d", "../..", "row");
    Pattern word = Pattern.compile("[\\w.]+");
    Random random = new Random(1);
    Cluster cluster = new Cluster(Map.of(), false);
    int refused = 0;
    int rounds = Integer.getInteger("fuzz.rounds", 100);
    for (int round = 0; round < rounds; round++) {
      Map<String, String> parts = new LinkedHashMap<>(sound);
      parts.computeIfPresent(
          round % 3 == 1 ? SHEET : names.get(random.nextInt(names.size())),
          (name, xml) ->
              word.matcher(xml)
                  .replaceAll(
                      found ->
                          random.nextInt(found.group().matches(".*\\d") ? 12 : 300) == 0
                              ? scraps.get(random.nextInt(scraps.size()))
                              : found.group()));
      byte[] bytes = Workbooks.zip(parts);
      if (round % 3 == 0) {
        bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
      }
      Files.write(folder.resolve("in.xlsx"), bytes);
      try {
        Layer layer =
            Drivers.source(cluster, "--input", path("in.xlsx"), TextOptions.NONE)
                .open(warning -> {});
        List<Integer> sizes = new ArrayList<>();
        layer.readWhile(cluster, batch -> sizes.add(batch.size()));
        assertThat(sizes.stream().mapToLong(size -> size).sum())
            .isEqualTo(layer.rowCount().orElseThrow());
      } catch (JobException e) {
        assertThat(e.exitCode()).as(e.getMessage()).isIn(2, 3);
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
  }
}
