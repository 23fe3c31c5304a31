package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** The job from a program. */
class JobsTest extends JobTest {
  private Map<String, String> toZone7(String output, String... more) {
    Map<String, String> flags = new HashMap<>(Map.of("output", path(output), "to", "EPSG:28407"));
    for (int i = 0; i < more.length; i += 2) {
      flags.put(more[i], more[i + 1]);
    }
    return flags;
  }

  @Test
  void aPathIsConvertedAndAFailureLeavesTheSessionAsItWas() {
    write("in.csv", CLEAN + "004,5311967.379,5463809.240\n");
    write("job.txt", "from = EPSG:28406\n");
    Object settings = spark().conf().getAll();
    Map<String, String> flags =
        toZone7("out.csv", "input", path("in.csv"), "config", path("job.txt"));
    assertThatThrownBy(() -> Jobs.convert(spark(), flags))
        .isInstanceOfSatisfying(
            Jobs.ConversionException.class, failure -> assertThat(failure.exitCode()).isEqualTo(3))
        .hasMessageContaining("wrong_zone");

    flags.put("Max_Rejects", "1");
    // A job file has the flags parsed again, which must not give this one twice.
    flags.put("rename", "id=id");
    Jobs.Converted done = Jobs.convert(spark(), flags);
    assertThat(List.of(done.inputRows(), done.outputRows(), done.rejectedRows()))
        .containsExactly(4L, 3L, 1L);
    assertThat(done.report()).isEqualTo(path("out.csv.zoneshift"));
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(spark().conf().getAll()).isEqualTo(settings);

    flags.put("bogus", "1");
    assertThatThrownBy(() -> Jobs.convert(spark(), flags)).hasMessageContaining("--bogus");
  }

  @Test
  void theResultAndTheManifestTellOfAnEarlierRunThatDied() {
    write("in.csv", CLEAN);
    write(".out.csv.zoneshift-work/run-1/data", "staged");
    write(".out.csv.zoneshift-work/run-1/journal.json", "{\"data\": true}");
    Jobs.Converted done =
        Jobs.convert(spark(), toZone7("out.csv", "input", path("in.csv"), "from", "28406"));

    String warning = "An earlier run died while publishing; this one rolled back its swap.";
    assertThat(done.warnings()).containsExactly(warning);
    assertThat(read("out.csv.zoneshift/manifest.json")).contains(warning);
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  @Test
  void aRunThatIsRefusedEarlyReportsTheSwapThatItUndid() {
    write(".out.csv.zoneshift-work/run-1/data", "staged");
    write(".out.csv.zoneshift-work/run-1/journal.json", "{\"data\": true}");
    String warning = "An earlier run died while publishing; this one rolled back its swap.";

    run("convert --input ~/absent.csv --output ~/out.csv --report ~/report" + ZONE_6_TO_7)
        .expect(2, "Warning: " + warning);
    assertThat(read("report/manifest.json")).contains(warning);
  }

  @Test
  void linesRepeatAFlagThatMayBeRepeated() {
    write(
        "in.csv",
        "id,part,easting,northing\n1,a,6684481.472,5463809.240\n1,b,6684481.472,5463809.240\n");
    Map<String, String> flags =
        toZone7(
            "out.csv",
            "input",
            path("in.csv"),
            "from",
            "+proj=tmerc +lon_0=33\n +x_0=6500000 +ellps=krass\n",
            "to",
            "+proj=tmerc +lon_0=39\n +x_0=7500000 +ellps=krass",
            "key",
            "id\npart",
            "rename",
            "id=no\r\npart=lot");
    Jobs.convert(spark(), flags);
    assertThat(read("out.csv").lines())
        .containsExactly(
            "no,lot,easting,northing",
            "1,a,7247929.586715,5466493.892192",
            "1,b,7247929.586715,5466493.892192");

    assertThatThrownBy(
            () ->
                Jobs.convert(
                    spark(),
                    toZone7("more.csv", "input", path("in.csv"), "from", "28406", "key", "")))
        .hasMessageContaining("--key");
    flags.put("decimals", "3\n4");
    assertThatThrownBy(() -> Jobs.convert(spark(), flags))
        .isInstanceOfSatisfying(
            Jobs.ConversionException.class, failure -> assertThat(failure.exitCode()).isEqualTo(2))
        .hasMessageStartingWith("'decimals' takes one value, but has 2 lines.");
  }

  @Test
  void aDataFrameIsLaidOutInTilesAndNeverReplacesItsOwnFiles() {
    write("in.csv", CLEAN);
    Dataset<Row> points = spark().read().option("header", true).csv(path("in.csv"));
    write("job.txt", "input = other.csv\nfrom = EPSG:28406\n");
    Jobs.convert(points, toZone7("out", "config", path("job.txt"), "key", "id"));
    assertThat(read("out/_zoneshift/manifest.json"))
        .contains("(DataFrame)")
        .doesNotContain("other.csv");
    Row first = parquet("out").where("id = '001'").select("easting", "tile").first();
    assertThat(first.getDouble(0)).isCloseTo(7247929.586715, within(2e-6));
    assertThat(first.getLong(1)).isEqualTo(652275007);

    assertThatThrownBy(
            () ->
                Jobs.convert(
                    parquet("out").drop("tile"),
                    toZone7("out", "from", "EPSG:28407", "overwrite", "true")))
        .hasMessageContaining("inside the input");

    Map<String, String> wrong = toZone7("more", "decimals", "99", "report", path("out"));
    List<String> files = list("out");
    assertThatThrownBy(() -> Jobs.convert(parquet("out"), wrong))
        .hasMessageContaining("--decimals");
    assertThat(list("out")).isEqualTo(files);
  }

  @Test
  void parcelsKeepTheirCrsFromADeliveryToGeoParquet() {
    write(
        "in.csv", "id,wkt\n1,POINT (6684481.472 5463809.240)\n2,POINT (6767066.754 5721207.325)\n");
    run("convert --input ~/in.csv --output ~/in.gpkg --from 28406 --to 28406").succeeds();
    Dataset<Row> parcels =
        spark().read().format("zoneshift").load(path("in.gpkg")).where("id = '1'");
    Jobs.convert(parcels, toZone7("out"));

    run("convert --input ~/out --output ~/out.geojson --to 28407 --decimals 3").succeeds();
    assertThat(read("out.geojson").replace(" ", ""))
        .contains("[7247929.587,5466493.892]")
        .doesNotContain("7350991");
    assertThatThrownBy(() -> Jobs.convert(parcels, toZone7("in.gpkg", "overwrite", "true")))
        .hasMessageContaining("inside the input");
  }
}
