package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest extends JobTest {
  private static final String AGAIN = ZONE_6_TO_7 + "--overwrite ";

  @Test
  void byDefaultAnOutputKeepsHalfItsRowsWithCoordinatesAndItsColumns() {
    convertText(CLEAN + "004,6601551.109,5601798.891\n", AGAIN).succeeds();
    String before = read("out.csv");
    String hollow = CLEAN.replaceAll("(00[23]),.*", "$1,,");
    convertText(hollow, AGAIN)
        .expect(3, "1 row with coordinates, where the published one has 4", "--max-shrink 3");
    convertText(CLEAN.replace("id,", "name,"), AGAIN)
        .expect(3, "'id' would be lost; 'name' is new", "--allow-new-columns");
    assertThat(read("out.csv")).isEqualTo(before);
    convertText(CLEAN.replaceAll("003.*\n", ""), AGAIN).succeeds();
    convertText(hollow.replace("id,", "name,"), AGAIN + "--allow-new-columns --max-shrink 0")
        .expect(3, "allows 0");
  }

  @Test
  void aTypeMayNotChangeEither() {
    writeParquet("a", "SELECT 1 id, 6684481.472D easting, 5463809.24D northing");
    writeParquet("b", "SELECT 1L id, 6684481.472D easting, 5463809.24D northing");
    run("convert --input ~/a --output ~/out --layout keep" + AGAIN).succeeds();
    run("convert --input ~/b --output ~/out --layout keep" + AGAIN)
        .expect(3, "'id' would change from int to bigint");
  }

  @Test
  void everyRowOfARepeatedKeyIsRejectedThoughItsFileIsSpliced() {
    writeParquet(
        "in",
        "SELECT *, 6684481.472D easting, 5463809.24D northing FROM VALUES ('a', 1), ('a ', 1), ('a', 2), (' ', 3), ('b', NULL) t(sheet, no)");
    run("convert --input ~/in --output ~/out --layout keep --key SHEET,no --max-rejects 4" + AGAIN)
        .succeeds("2 missing_key, 2 duplicate_key");
    assertThat(parquet("out").select("sheet", "no").collectAsList())
        .containsExactly(RowFactory.create("a", 2));
  }

  @Test
  void aFewFarPointsAreNamedUnlessAnAreaRejectsThem() {
    String rows =
        IntStream.range(0, 200)
            .mapToObj(
                i -> "P%d,%d,%d\n".formatted(i, 6_400_000 + 700 * i, 5_300_000 + 37_000 * (i % 9)))
            .collect(Collectors.joining());
    String text =
        "id,easting,northing\n" + rows + "swapped,5400000,6450000\ntypo,6450000,4400000\n";
    String flags = "--from sk42/gk6 --to sk42/gk3 --overwrite ";
    assertThat(convertText(text, flags).succeeds().out())
        .containsPattern(
            "2 points lie far from all the rest: .*line 203, 1,0\\d\\d km off; .*line 202.* 1 would fit with east and north swapped");
    assertThat(convertText("id,easting,northing\n" + rows, flags).succeeds().out())
        .doesNotContain("far from");
    convertText(text, flags + "--area 30,47,35,52 --allow-outside").expect(3, "2 outside_area");
    convertText(text, flags + "--area 47,30,52,35").expect(3, "if the area's axes were swapped");
  }

  @Test
  void anAreaMayBeGeoParquetAndIsAnOptionInSql() {
    write(
        "area.geojson",
        "{\"type\": \"Polygon\", \"coordinates\": [[[35, 49], [36, 49], [36, 50], [35, 49]]]}");
    run("convert --input ~/area.geojson --output ~/area --layout keep --from 4284 --to 28407")
        .succeeds();
    convertText(CLEAN, AGAIN + "--max-rejects 2 --area @" + partOf("area"))
        .succeeds("2 outside_area");
    assertThat(read("out.csv")).contains("001,");
    run(
            List.of(
                "sql",
                "SELECT zs_status(6601551.109, 5601798.891, 'EPSG:28406', 'EPSG:28407', map('area', '35,49,36,50'))"),
            "",
            line -> {})
        .succeeds("outside_area");
  }

  @Test
  void theReportListsTheParcelsWhoseAreaChangedMost() {
    String parcels =
        "id,wkt\nA,\"POLYGON ((6500000 5500000, 6500010 5500000, 6500010 5500010, 6500000 5500010, 6500000 5500000))\"\n";
    String flags = "--from 28406 --to 28406 --overwrite --key id ";
    convertText(parcels, flags).succeeds();
    convertText(parcels.replace("6500010", "6500013"), flags + "--max-moved 2.9")
        .expect(3, "A, by 3.000 m");
    assertThat(manifest("out.csv.zoneshift").at("/comparison/parcels"))
        .hasToString("[{\"name\":\"A\",\"before_m2\":100.0,\"after_m2\":130.0}]");
    assertThat(read("out.csv.zoneshift/report.html"))
        .contains("<th>A</th><td>100.00</td><td>130.00</td><td>+30.00</td>");
  }

  @ParameterizedTest
  @CsvSource({
    "--max-moved 1, needs --key",
    "--corrections ~/in.csv, needs --key",
    "--key nothing, is not a column",
    "--key easting, is converted",
    "--by nothing, is not a column",
    "--max-shrink half, neither a number",
    "--area-margin 5, needs an area",
    "--history -1, 0 or more"
  })
  void aWrongFlagIsNamed(String flags, String message) {
    convertText(CLEAN, AGAIN + flags).expect(2, message);
  }

  @Test
  void keysThatPairNoRowOrWouldBecomeOneAreNotPassed() {
    convertText(CLEAN, AGAIN).succeeds();
    convertText(CLEAN.replace("\n00", "\n"), AGAIN + "--key id --max-moved 1")
        .expect(3, "can measure nothing");
    convertText(CLEAN + "1,6684481.472,5463809.240\n", AGAIN + "--key id --types id=int")
        .expect(3, "3 wrong_type");
    convertText(
            "",
            AGAIN + "--key id --by id --max-moved 1 --rename id=no --from-column crs --allow-empty")
        .succeeds();
    convertText("", AGAIN + "--easting re --northing ho --also e2,n2 --leave x,y --allow-empty")
        .succeeds();
  }
}
