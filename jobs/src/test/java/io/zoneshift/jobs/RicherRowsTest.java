package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Converted coordinates are PROJ's. */
@Tag("slow")
class RicherRowsTest extends JobTest {
  private static final String SIGHTS =
      """
      id,easting,northing,to_a,to_b
      1,6684481.472,5463809.240,6684481.472,5463809.240
      2,6767066.754,5721207.325,,
      """;

  @Test
  void aFurtherPairIsRefusedUntilItIsConvertedOrLeft() {
    String flags = ZONE_6_TO_7 + "--overwrite --decimals 3 ";
    convertText(SIGHTS, flags + "--easting easting --northing northing")
        .expect(3, "--also to_a,to_b", "--leave to_a,to_b");
    convertText(SIGHTS, flags + "--leave to_a,to_b").succeeds();
    assertThat(read("out.csv")).contains("1,7247929.587,5466493.892,6684481.472,5463809.240\n");
    convertText(
            SIGHTS + "3,6684481.472,5463809.240,5,6\n", flags + "--also to_a,to_b --max-rejects 1")
        .succeeds("1 wrong_zone");
    assertThat(read("out.csv"))
        .endsWith(
            "1,7247929.587,5466493.892,7247929.587,5466493.892\n2,7350991.623,5716361.058,,\n");
    assertThat(manifest("out.csv.zoneshift").at("/reject_examples/wrong_zone").asText())
        .contains("in to_a and to_b, easting 5");
  }

  @Test
  void theSourceColumnsThatWeWroteAreNoFurtherPair() {
    convertText(CLEAN, "--from 28406 --to 28406 --keep-source").succeeds();
    run("convert --input ~/out.csv --output ~/next.csv" + ZONE_6_TO_7).succeeds();
  }

  @Test
  void geometriesAndPointsAreSplicedRoundedAndRenamedTogether() throws IOException, ParseException {
    String point = "X'000000000141597FD05E353F7D4154D7C04F5C28F6'";
    writeParquet(
        "in",
        "SELECT 7 id, %1$s plot, %1$s label, 6601551.109D e2, 5601798.891D n2".formatted(point));
    write(
        "job",
        "geometry = plot\ngeometry = label\nalso = e2,n2\nrename = plot=outline,id=number\ndecimals = 2\nlayout = keep\n");
    run("convert --config ~/job --input ~/in --output ~/out" + ZONE_6_TO_7).succeeds();
    run("convert --config ~/out/_zoneshift/manifest.json --overwrite").succeeds();
    Row row = parquet("out").select("number", "outline", "label", "e2", "n2").first();
    assertThat(new WKBReader().read(row.<byte[]>getAs(1)).toText())
        .isEqualTo("POINT (7247929.59 5466493.89)");
    assertThat(row.<byte[]>getAs(2)).isEqualTo(row.<byte[]>getAs(1));
    assertThat(List.of(row.get(0), row.get(3), row.get(4)))
        .containsExactly(7, 7176259.28, 5610790.84);
    JsonNode geo = GeometryJobTest.geo(partOf("out"));
    assertThat(geo.get("primary_column").asText()).isEqualTo("outline");
    assertThat(
            List.of(
                geo.at("/columns/outline/crs/id/code").asInt(),
                geo.at("/columns/label/crs/id/code").asInt()))
        .containsOnly(28407);
  }

  @ParameterizedTest
  @CsvSource({"keep", "tiles"})
  void eachRowMayNameItsOwnSystem(String layout) {
    write(
        "in.csv",
        """
        id,crs,easting,northing
        1,EPSG:28406,6684481.472,5463809.240
        2,28407,7247929.586715,5466493.892192
        3,sk42/lonlat,35.53546488031662,49.2786649427548
        4,,6684481.472,5463809.240
        5,@/etc/hostname,6684481.472,5463809.240
        6,28407,6684481.472,5463809.240
        """);
    run("convert --input ~/in.csv --output ~/out --from-column crs --to 28407 --max-rejects 3 --layout "
            + layout)
        .succeeds("1 wrong_zone, 2 unknown_crs");
    assertThat(parquet("out").collectAsList())
        .hasSize(3)
        .allSatisfy(
            row ->
                assertThat(
                        Math.hypot(
                            row.getDouble(2) - 7247929.586715, row.getDouble(3) - 5466493.892192))
                    .isLessThan(2e-6));
  }

  @Test
  void eachZonesDirectoryHasItsOwnCrsAndTheWholeIsReadAgain() throws IOException, ParseException {
    write("in.csv", CLEAN + "004,,\n");
    String convert =
        "convert --input ~/in.csv --output ~/out --from 28406 --to sk42/gk6 --layout zones --add-geometry --overwrite --key id ";
    run(convert).succeeds();
    assertThat(list("out")).contains("zone=6", "zone=7", "zone=__HIVE_DEFAULT_PARTITION__");
    for (int zone : List.of(6, 7)) {
      assertThat(
              GeometryJobTest.geo(partOf("out/zone=" + zone))
                  .at("/columns/geometry/crs/id/code")
                  .asInt())
          .isEqualTo(28400 + zone);
    }
    assertThat(
            new WKBReader()
                .read(parquet("out/zone=7").first().<byte[]>getAs("geometry"))
                .getCoordinate()
                .x)
        .isCloseTo(7350991.623118, within(2e-6));
    run(convert + "--max-moved 0").succeeds();

    run("convert --input ~/out --output ~/next --to 28407 --also easting,northing --layout keep")
        .succeeds("Converted 4 rows");
    assertThat(parquet("next").columns()).doesNotContain("zone");
    assertThat(parquet("next").where("id = '001'").first().<Double>getAs("easting"))
        .isCloseTo(7247929.586715, within(2e-6));
  }

  @Test
  void textGetsTheTypesThatInspectSuggestsAndACellOfAnotherIsARejection() {
    String text =
        "no;code;height;seen;easting;northing\n1;007;12,5;05.01.2020;6684481,472;5463809,24\n2;010;;2021-03-04;6767066,754;5721207,325\n";
    write("in.csv", text);
    run("inspect --input ~/in.csv").succeeds("--types no=bigint,height=double,seen=date ");
    write("in.csv", text + "3,5;1;1;;6684481,472;5463809,24\n4;1;1,255;;6684481,472;5463809,24\n");
    run("convert --input ~/in.csv --output ~/out --layout keep --max-rejects 2 --types no=int,height=decimal(5,2),seen=date,easting=decimal(10,3)"
            + ZONE_6_TO_7)
        .succeeds("2 wrong_type");
    assertThat(parquet("out").schema().catalogString())
        .isEqualTo(
            "struct<no:int,code:string,height:decimal(5,2),seen:date,easting:decimal(10,3),northing:double>");
    assertThat(parquet("out").drop("northing").first())
        .hasToString("[1,007,12.50,2020-01-05,7247929.587]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          out --rename nothing=x        | 'nothing' is not a column
          out --rename id=Easting       | two columns 'Easting'
          out --rename id               | not like OLD=NEW
          out --types id=array<int>     | is none of
          out --types easting=float     | only a double or a decimal
          out --types easting=decimal   | would round
          out --also id                 | must name the columns
          out --also easting,northing   | two positions
          out.csv --add-geometry        | writes GeoParquet
          """)
  void aWrongFlagIsNamed(String flags, String message) {
    write("in.csv", CLEAN);
    run("convert --input ~/in.csv" + ZONE_6_TO_7 + "--output ~/" + flags).expect(2, message);
  }

  @Test
  void aFurtherPairIsNamedEastFirstWhereItsRangesOverlap() {
    String text =
        "id,easting,northing,x2,y2\n1,6400000,6600000,6600010,6400010\n2,6700000,6300000,6300010,6700010\n";
    convertText(text, ZONE_6_TO_7).expect(3, "--also y2,x2");
  }
}
