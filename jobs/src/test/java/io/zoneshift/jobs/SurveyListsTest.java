package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Lists as other programs and people write them. {@code @} stands for a point's two coordinates.
 */
class SurveyListsTest extends JobTest {
  private static final String HEADER = "id,note,easting,northing,height\n";
  private static final String ROWS = "1,a,@,118.2\n2,b,@,118.2\n";
  private static final String ZONE_6 = "6684481.472,5463809.240";
  // From PROJ.
  private static final String ZONE_7 = "7247929.586715,5466493.892192";
  private static final Charset GBK = Charset.forName("GBK");

  /** Converts a file for each text in one run, and lets any rows be rejected. */
  private Outcome convertAll(List<String> texts) {
    for (int i = 0; i < texts.size(); i++) {
      write("in/%02d.csv".formatted(i), (HEADER + texts.get(i)).replace("@", ZONE_6));
    }
    return run("convert --input ~/in --output ~/out.csv --max-rejects 100%" + ZONE_6_TO_7)
        .succeeds();
  }

  @Test
  void aFooterIsNoRow() {
    List<String> footers =
        List.of(
            "Anzahl Punkte: 2\n",
            "\nAnzahl Punkte:,2,,,",
            "Total,,,,236.4\n",
            "Total,,2,,\n",
            "Summe,,13368962.944,10927618.480,236.4\n",
            "-----\n2 points\nSurveyed by the district office\n",
            "Итого: 2\n",
            "共2个点\n",
            "# end\n",
            "END\n\u001A");
    convertAll(footers.stream().map(footer -> ROWS + footer).toList())
        .succeeds(
            "'Anzahl Punkte: 2' is taken for a footer",
            "05.csv, not a row, with the 2 lines after it",
            "Rejected  0");
    assertThat(read("out.csv"))
        .isEqualTo(HEADER + ROWS.replace("@", ZONE_7).repeat(footers.size()) + footers.get(0));
  }

  @Test
  void aBadPointIsNeverTakenForAFooterOrForUnitsOrGivenAnothersCells() {
    List<String> bad =
        List.of(
            "P3\n",
            "3",
            "Iron pi",
            "P3,c,n/a,n/a,\n",
            "Total,c,6684481.472,,\n",
            "Total station,c,-,-,-\n",
            "Point: 3,c,6684481.472\n",
            "P3;c;6684481.472;5463809.240;118.2\n",
            "P3,6684481.472,5463809.240,118.2\n",
            "P3,c,6684481.472,118.2\n",
            "End,c,0,0,\n",
            "BM:7,c,66");
    convertAll(
        Stream.of(
                bad.stream().map(line -> ROWS + line),
                bad.stream().map(line -> line.strip() + "\n" + ROWS),
                Stream.of(ROWS + "Total: 2\n" + ROWS, ROWS + "Total,c,@,\nEnd of road,,,,\n"))
            .flatMap(texts -> texts)
            .toList());
    JsonNode rows = manifest("out.csv.zoneshift").get("rows");
    assertThat(rows.get("rejected").asInt()).isEqualTo(2 * bad.size() + 1);
    assertThat(read("out.csv")).endsWith("Total,c," + ZONE_7 + ",\nEnd of road,,,,\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"End,33.5,49.25,", "BM:7,33.5,49.25,", "Church tower,,,note: destroyed"})
  void aRoundOrUnplacedLastPointIsARow(String last) {
    write(
        "in.csv",
        "id,lon,lat,note\n1,33.123456,49.123456,\n2,33.654321,49.654321,\n" + last + "\n");
    run("convert --input ~/in.csv --output ~/out.csv --from EPSG:4284 --to EPSG:28406").succeeds();
    assertThat(manifest("out.csv.zoneshift").at("/rows/output").asInt()).isEqualTo(3);
    assertThat(read("out.csv")).doesNotContain("33.5,");
  }

  @Test
  void dittoMarksAreCellsAndANoteMayHaveLines() {
    String notes = "5,\"a, b, c, d\nand e, f\",@,\n6,\"\nold: 1, 2, 3, 4\n\",@,\n";
    List<String> texts =
        List.of(
            "1,\",@,\n\n" + ROWS.repeat(450) + "2,\",@,\n",
            "3,a,@,\"\n4,b,,,\"\n",
            "7,\",@,\"\n8,\"x, y\",@,\"\n9,\",@,\n",
            notes);
    convertAll(texts).succeeds("Rejected  0");
    assertThat(read("out.csv"))
        .isEqualTo(
            (HEADER
                    + String.join("", texts.subList(0, 3))
                        .replace("\n\n", "\n")
                        .replaceAll("(?<=,)\"(?=[,\n])", "\"\"\"\"")
                    + notes)
                .replace("@", ZONE_7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id,note,e,n/1,"big pipe,@/2,b,@/3,pipe 6",@/ | in.csv line 2 opens a quote that swallows whole rows
          id,e,n,"note/1,@,6"/2,@,b/                   | in.csv line 1 opens a quote
          id,e,n,h/1,@,1/2,@,2/3,6684481.472,54638     | in.csv line 4 seems cut off
          3/J1,,@,1/J2,,@,2/                           | begins with the count 3, but has 2 rows
          """)
  void whatMayHideOrSpoilAPointIsRefused(String text, String message) {
    convertText(text.replace('/', '\n').replace("@", ZONE_6), ZONE_6_TO_7 + "--max-rejects 100%")
        .expect(3, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Los 3/id,e,n/,[m],[m]/1,@/Anzahl Punkte: 1/ |
          id,e,n/,-,-/1,@/                            |
          BM1,,/BM2,,/1,@/                            | --columns id,e,n
          3/1 @ 12.5 old pin/2 @/3 @ 13/Anzahl: 3/        | --columns id,e,n,h,code
          """)
  void linesThatAreNoPointsKeepTheirPlace(String text, String flags) {
    UnaryOperator<String> with =
        point ->
            text.replace('/', '\n')
                .replace(" @", " " + point.replace(',', ' '))
                .replace("@", point);
    convertText(with.apply(ZONE_6), ZONE_6_TO_7 + Objects.toString(flags, ""))
        .succeeds("Converted " + (flags == null ? 1 : 3) + " row");
    assertThat(read("out.csv")).isEqualTo(with.apply(ZONE_7));
  }

  @Test
  void theUnitsAndTheCountFollowTheRows() {
    convertText(
            "id;lat;lon\n;°;°\n1;49.598807365;33.934720383", "--from 4284 --to 28406 --decimals 3")
        .succeeds();
    assertThat(read("out.csv")).isEqualTo("id;northing;easting\n;m;m\n1;5496740.735;6567572.149\n");
    write("in.dat", "2\nJ1,," + ZONE_6 + "\nJ2,,1,2\n");
    run("convert --input ~/in.dat --output ~/out.dat --max-rejects 1" + ZONE_6_TO_7).succeeds();
    assertThat(read("out.dat")).isEqualTo("1\nJ1,," + ZONE_7 + ",\n");
  }

  @Test
  void aBoundaryFileKeepsItsSectionsAndNoWordOfItsOldZone() throws IOException {
    String text =
        """
        [项目信息]
        数据产生单位＝某局
        【属性描述】
        坐标系：2000国家大地坐标系%s
        分带类型＝%s度带
        投影带号＝%s
        中央子午线=117°
        [地块坐标]
        2，0.1，1，甲，面，，，，＠
        %s
        [备注]
        无
        """;
    Files.writeString(
        folder.resolve("in.txt"),
        text.formatted("3度39带", "三", "３９", "J1，1，3751508.512，39438683.652"),
        GBK);
    run("convert --input ~/in.txt --output ~/out.txt --from 4527 --to cgcs2000/gk6/20").succeeds();
    // The two zones have one meridian, so only the prefix changes.
    assertThat(Files.readString(folder.resolve("out.txt"), GBK))
        .isEqualTo(text.formatted("", "6", "20", "J1,1,3751508.512000,20438683.652000"));
  }
}
