package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.Checkout;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a release wrote or was given, kept in {@code src/test/stored}, still works. */
class StoredFilesTest extends JobTest {
  private static final String NIGHTLY = " --input ~/points.csv --crs-file ~/site.json --output ~/";

  @BeforeEach
  void copyTheFiles() throws IOException {
    PathUtils.copyDirectory(Checkout.root().resolve("jobs/src/test/stored/0.1.0"), folder);
  }

  @Test
  void outputsAndRejectsOpen() {
    run("convert --input ~/zone7 --output ~/back.csv --from 28407 --to 28406 --decimals 3")
        .succeeds();
    assertThat(read("back.csv"))
        .contains("001,6684481.472,5463809.240", "003,6601551.109,5601798.891");
    run("diff ~/zone7 ~/zone7.csv --key id --fail-on-change").succeeds();
    run("convert --input ~/zone7/_zoneshift/rejects --output ~/again --from 28406 --to 28407")
        .expect(3, "1 wrong_zone");
  }

  @Test
  void aJobFileOrAManifestRepeatsTheRunOverItsOldOutput() {
    run("convert --config ~/nightly.job" + NIGHTLY + "zone7").succeeds("Converted 3 rows");
    run("convert --config ~/zone7.csv.zoneshift/manifest.json" + NIGHTLY + "zone7.csv").succeeds();
    assertThat(read("zone7.csv")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  /** Each has the first point, or for the two national formats J1, where its input had it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tile-dirs    | 28407 | 28406 | 001,6684481.472,5463809.240   |
          spliced      | 28407 | 28406 | 001,6684481.472,5463809.240   |
          zone7.tsv.gz | 28407 | 28406 | 001\t6684481.472\t5463809.240 |
          zone38.dat   | 4526  | 4527  | 39438683.652,3751508.512      |
          zone38.txt   | 4526  | 4527  | 3751508.512,39438683.652      | --encoding gbk
          """)
  void eachFormOfOutputOpensWithItsManifest(
      String output, String crs, String back, String point, @Nullable String flags)
      throws IOException {
    String command =
        "convert --input ~/%s --output ~/back.txt --decimals 3 --to %s %s"
            .formatted(output, back, Objects.toString(flags, ""))
            .strip();
    run(command + " --from " + crs).succeeds();
    assertThat(Files.readString(folder.resolve("back.txt"), Charset.forName("GBK")))
        .contains(point);
    run(command + " --overwrite --from " + back).expect(3, "says");
  }

  @Test
  void geoParquetBringsItsCrs() {
    run("convert --input ~/parcels --output ~/back.geojson --to 28406 --decimals 3").succeeds();
    assertThat(read("back.geojson").replace(" ", ""))
        .contains("[6684581.472,5463909.24]", "\"001\"");
  }

  @Test
  void theRejectsAndTheTilesOfARefusedRunOpen() {
    DataFrameReader reader = spark().read().format("zoneshift");
    assertThat(
            reader
                .load(path("refused.zoneshift/rejects"))
                .select("id", "status", "source_row")
                .collectAsList())
        .containsExactly(RowFactory.create("004", "wrong_zone", 5L));
    assertThat(reader.load(path("refused.zoneshift/tiles")).where("rows = 1").count()).isEqualTo(3);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "nightly.json, points.csv, tile-dirs",
    "spliced/_zoneshift/manifest.json, zone7, spliced",
    "parcels/_zoneshift/manifest.json, parcels.geojson, parcels",
    "zone7.tsv.gz.zoneshift/manifest.json, points.csv, zone7.tsv.gz",
    "zone38.dat.zoneshift/manifest.json, cass.dat, zone38.dat",
    "zone38.txt.zoneshift/manifest.json, boundary.txt --encoding gbk, zone38.txt",
    "refused.zoneshift/manifest.json, points.csv --max-rejects 1, refused"
  })
  void eachRunIsRepeatedOverWhatItLeft(String jobFile, String input, String output) {
    run("convert --overwrite --config ~/%s --input ~/%s --output ~/%s"
            .formatted(jobFile, input, output))
        .succeeds();
  }

  /** The results are those that the release printed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --from 2435 --to 4547 --via @~/affine.json 531000 3379000  | 531057.4021166471  | 3379012.7585092373 | 1e-6
          --from 2435 --to 4547 --via @~/helmert.json 531000 3379000 | 531057.4074416305  | 3379012.7597510703 | 1e-6
          --from 2435 --to 4547 --via @~/tin.json 531000 3379000     | 531057.3780461528  | 3379012.770915385  | 1e-6
          --from city --to 4490 --crs-file ~/city.json 51000 31000   | 102.50986408910937 | 25.040364442546835 | 1e-11
          """)
  void eachModelOfFitAndASitesSystemGiveWhatTheyGave(
      String flags, double east, double north, double tolerance) {
    assertThat(
            Stream.of(run("point " + flags).succeeds().out().strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {east, north}, within(tolerance));
  }

  @Test
  void aFitApplies() {
    convertText("e,n\n530000,3380000\n", "--from 2435 --to 4547 --via @~/shift.json").succeeds();
    assertThat(read("out.csv")).isEqualTo("e,n\n530057.391700,3380012.771300\n");
  }
}
