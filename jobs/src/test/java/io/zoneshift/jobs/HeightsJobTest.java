package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.spark.ZoneshiftFunctions;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Outcome;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Chains, levelled heights and epochs, as commands. The numbers are those of {@code shifts.csv}.
 */
@Tag("slow")
class HeightsJobTest extends JobTest {
  private static String geoid() {
    return "--from EPSG:4937 --to EPSG:25832+7837 --via EPSG:9925 --grids "
        + Checkout.shared("public/grids");
  }

  @Test
  void aGeoidConvertsHeightsAndRejectsWhatItCannot() {
    convertText(
            "id,lon,lat,h_ell\n1,9.22076932,50.05347102,259.72099358\n2,9.2,50.1,\n3,5.6,47.3,300\n",
            geoid() + " --max-rejects 2")
        .succeeds("1 missing_coordinate", "1 outside_grid", "0.1 m (EPSG:9925)");
    assertThat(read("out.csv"))
        .startsWith("id,easting,northing,height\n1,515804.3294")
        .contains(",211.7444");
    assertThat(manifest("out.csv.zoneshift").at("/definitions/files/0/path").asText())
        .endsWith("de_bkg_gcg2016.tif");
  }

  @Test
  void theLevelledColumnIsChosenAndNoNameBeliesItsHeights() {
    String offset =
        "--from 28406+local --to 28406+5705 --via height:0.5 --overwrite --allow-new-columns";
    convertText("e,n,h_ell,Elevation\n6400000,5400000,130,100\n", offset).succeeds();
    assertThat(read("out.csv")).contains("h_ell,Elevation", ",130,100.5");
    convertText("e,n,z,Elevation\n6400000,5400000,130,100\n", offset).expect(2, "--height-column");
    convertText("e,n,h_ell\n6400000,5400000,130\n", offset).expect(2, "needs levelled heights");
    convertText(
            "lon,lat,h_ell\n9.22076932,50.05347102,259.72099358\n",
            geoid().replace("25832+", "4258+") + " --overwrite --allow-new-columns")
        .succeeds();
    assertThat(read("out.csv")).startsWith("lon,lat,height\n");
  }

  @Test
  void aRepeatedViaIsAChainWhoseAccuraciesAddUp() {
    convertText(
            "e,n\n6405478.467,5422791.469\n",
            "--from 28406 --to 25836 --via EPSG:5586 --via EPSG:9901")
        .succeeds("4.5 m");
    assertThat(read("out.csv")).contains("405402.09", "5420514.25");
    assertThat(manifest("out.csv.zoneshift").at("/definitions/shift_accuracy_m").asDouble())
        .isEqualTo(4.5);
    run("convert --config ~/out.csv.zoneshift/manifest.json --overwrite").succeeds("4.5 m");
  }

  @Test
  void theRefusalPutsFirstTheShiftForWhereTheDataLies() {
    // The most accurate shift for this datum is for Russia, which ends north of the last point.
    String systems = "--from sk42/lonlat --to wgs84/lonlat";
    assertThat(firstOffer(convertText("lon,lat\n100,60\n101,61\n", systems))).contains("Russia");
    assertThat(firstOffer(run("point " + systems + " 100 60"))).contains("Russia");
    assertThat(firstOffer(run("explain " + systems + " --area 100,60,101,61"))).contains("Russia");
    assertThat(firstOffer(run("point " + systems + " 48.5 40"))).contains("EPSG:15865", "FSU");
  }

  private static String firstOffer(Outcome outcome) {
    return outcome
        .expect(2)
        .err()
        .lines()
        .filter(line -> line.startsWith("  --via"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void geoParquetCarriesTheHeightsAndTheEpochAndIsHeldToThem() {
    write("in.csv", "lon,lat,h\n9.22076932,50.05347102,259.72099358\n");
    run("convert --input ~/in.csv --output ~/levelled --layout keep --add-geometry --epoch 2020.5 "
            + geoid())
        .succeeds();
    String again =
        "convert --input ~/levelled --output ~/again --layout keep --leave easting,northing ";
    run(again + "--to 25833+5783").expect(2, "DHHN2016", "DHHN92");
    run(again + "--from 25832+5783 --to 25833+5783").expect(3, "says that it is in");
    run(again + "--from 25832 --to 4937").expect(3, "levelled");
    run(again + "--to 25833+7837 --epoch 2010").expect(3, "epoch is 2020.5");
  }

  @Test
  void sqlTakesTheSameOptions() {
    ZoneshiftFunctions.register(spark());
    Row row =
        spark()
            .sql(
                "SELECT zs_transform(9.22076932, 50.05347102, 259.72099358 + id, 'EPSG:4937', 'EPSG:25832+7837', map('via', 'EPSG:9925', 'grids', '%s')).height, zs_transform(3498839.56, 2087885.153, 4888941.994 + id, 'EPSG:7789', 'EPSG:7930', map('via', 'EPSG:8405', 'epoch', '2024.5')).x FROM range(1)"
                    .formatted(Checkout.shared("public/grids")))
            .first();
    assertThat(row.getDouble(0)).isCloseTo(211.7444783388429, within(1e-4));
    assertThat(row.getDouble(1)).isCloseTo(3498840.3260490713, within(1e-4));
  }
}
