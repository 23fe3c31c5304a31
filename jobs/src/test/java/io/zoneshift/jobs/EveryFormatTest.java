package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guarantees of a run hold whatever its files' format. */
@Tag("slow")
class EveryFormatTest extends JobTest {
  private static final String PARCEL =
      "\"POLYGON ((%1$s684481.472 5463809.24, %1$s684481.472 5463909.24, %1$s684581.472 5463809.24, %1$s684481.472 5463809.24))\"";

  static Stream<String> outputs() {
    return Stream.of(
        "out.shp",
        "out.shp.zip",
        "out.gpkg",
        "out.geojson",
        "out.xlsx",
        "out.parquet --single-file");
  }

  private String publish(String output, String night) {
    write(
        "in.csv",
        "id,night,wkt\n007,%s,%s\n008,%1$s,%s\n"
            .formatted(night, PARCEL.formatted(6), PARCEL.formatted(5)));
    run("convert --input ~/in.csv --geometry wkt --max-rejects 1 --overwrite --history 1 --output ~/"
            + output
            + ZONE_6_TO_7)
        .succeeds("Converted 1 ");
    return manifest(output.replaceFirst(" .*", "") + ".zoneshift").get("run_id").asText();
  }

  private Row onlyRow(String name) {
    List<Row> rows =
        spark().read().format("zoneshift").load(path(name)).select("id", "night").collectAsList();
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void anOutputHasItsRejectsAndProofAndComesBackFromHistory(String output) {
    String name = output.replaceFirst(" .*", "");
    String monday = publish(output, "mon");
    publish(output, "tue");
    assertThat(read(name + ".zoneshift/rejects.csv")).contains("008", "wrong_zone");
    assertThat(manifest(name + ".zoneshift").at("/proof/written/rows").asInt()).isEqualTo(1);
    assertThat(onlyRow(name)).isEqualTo(RowFactory.create("007", "tue"));

    run("rollback --output ~/" + name).succeeds(monday);
    assertThat(onlyRow(name)).isEqualTo(RowFactory.create("007", "mon"));
    run("inspect --input ~/" + name).succeeds("EPSG:28407");
    run("convert --input ~/" + name + " --output ~/again.csv --from EPSG:28406 --to EPSG:28405")
        .expect(3, "EPSG:28407");
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void anOutputConvertsBackAndDiffersFromItsTextInNothing(String output) {
    String name = output.replaceFirst(" .*", "");
    publish(output, "mon");
    publish("plain.csv", "mon");
    run("diff ~/plain.csv ~/"
            + name
            + " --key id --compare night --tolerance 0.00001 --fail-on-change")
        .succeeds();
    run("convert --input ~/"
            + name
            + " --output ~/back.geojson --from EPSG:28407 --to EPSG:28406 --decimals 3")
        .succeeds();
    assertThat(read("back.geojson").replace(" ", ""))
        .contains("007", "[6684481.472,5463809.24]", "[6684581.472,5463809.24]");
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void pointsInColumnsGoThereAndBack(String output) {
    write("in.csv", CLEAN);
    run("convert --input ~/in.csv --output ~/" + output + ZONE_6_TO_7).succeeds();
    // Where they have become geometries, they have kept their columns too.
    String also = output.matches(".*(xlsx|parquet).*") ? "" : " --also easting,northing";
    run("convert --input ~/"
            + output.replaceFirst(" .*", "")
            + " --output ~/back.csv --from EPSG:28407 --to EPSG:28406 --decimals 3"
            + also)
        .succeeds();
    assertThat(read("back.csv")).contains("002,6767066.754,5721207.325").doesNotContain("7350991");
  }

  @ParameterizedTest
  @MethodSource("outputs")
  void aFileThatWeDidNotWriteIsNotReplaced(String output) {
    write("in.csv", CLEAN);
    String name = output.replaceFirst(" .*", "");
    write(name, "mine");
    run("convert --input ~/in.csv --overwrite --output ~/" + output + ZONE_6_TO_7).expect(2, name);
    assertThat(read(name)).isEqualTo("mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.shp", "out.gpkg", "out.geojson"})
  void aZoneForEachPointIsKnownFromTheManifestAlone(String name) {
    write("in.csv", "id,wkt\n007," + PARCEL.formatted(6) + "\n");
    run("convert --input ~/in.csv --from EPSG:28406 --to sk42/gk3 --output ~/" + name).succeeds();
    run("convert --input ~/" + name + " --output ~/back.csv --from sk42/gk6 --to sk42/lonlat")
        .expect(3, "manifest", "sk42/gk3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.shp", "out.gpkg", "out.geojson"})
  void axesThatGdalWouldSwapAreRefused(String name) {
    write("in.csv", "lon,lat\n15,50\n");
    run("convert --input ~/in.csv --from EPSG:4156 --to EPSG:5513 --output ~/" + name)
        .expect(3, "westing second");
    write(
        "in.geojson",
        "{'type':'Point','crs':{'type':'name','properties':{'name':'EPSG:5513'}},'coordinates':[1058000,703000]}"
            .replace('\'', '"'));
    run("convert --input ~/in.geojson --to EPSG:5514 --output ~/" + name)
        .expect(3, "westing second");
  }
}
