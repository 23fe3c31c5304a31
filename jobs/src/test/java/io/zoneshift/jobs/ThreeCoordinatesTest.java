package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Heights and Cartesian systems in {@code convert}. Expected values are from PROJ 9.8. */
@Tag("slow")
class ThreeCoordinatesTest extends JobTest {
  private static final String TO_SPACE = "--from wgs84/lonlat --to wgs84/ecef --decimals 3";

  @Test
  void aHeightBecomesTheThirdAxis() {
    write("check.csv", "lon,lat,height,x,y,z\n30.5,50.4,180,3510101.022,2067607.514,4891408.178\n");
    convertText(
            "id,h,lat,lon\n1,180,50.4,30.5\n2,,,\n3,,50,30\n",
            TO_SPACE + " --max-rejects 1 --keep-source --check-points ~/check.csv")
        .succeeds("'h' as height", "1 missing_coordinate", "1 check point");
    assertThat(read("out.csv"))
        .isEqualTo(
            """
            id,z,y,x,h_source,lat_source,lon_source
            1,4891408.178,2067607.514,3510101.022,180,50.4,30.5
            2,,,,,,
            """);
  }

  @Test
  void anEllipsoidalHeightNeverPassesThroughAShiftUnasked() {
    String shift = "--from sk42/lonlat --to wgs84/lonlat --via EPSG:5044 --decimals 3 --overwrite ";
    String kin =
        "ellipsoidal_height,h_ell,HAE,Ellipsoidische_Höhe,height_above_ellipsoid_m,大地高H,Высота_эллипсоидальная";
    String others = "height,shell,ellipsoidal_height_sigma";
    convertText("lon,lat," + kin + "," + others + "\n37.6,55.75" + ",150".repeat(10) + "\n", shift)
        .expect(3, "--height ellipsoidal", "--leave " + kin + ".");
    String text = "lon,lat,h,h_ell\n37.6,55.75,135,150\n";
    convertText(text, shift + "--leave h_ell --height-column h").expect(3, "'h' holds ellipsoidal");
    convertText(text, shift + "--leave h_ell").succeeds();
    assertThat(read("out.csv")).endsWith(",135,150\n");
    convertText(text, shift + "--height ellipsoidal").succeeds();
    assertThat(read("out.csv")).endsWith("37.598,55.750,135,154.567\n");

    // Whatever its name, the manifest knows it.
    convertText("lon,lat,h\n37.6,55.75,150\n", shift + "--height ellipsoidal --allow-new-columns")
        .succeeds();
    run("convert --input ~/out.csv --output ~/back.csv --from 4326 --to 4284 --via EPSG:5044")
        .expect(3, "'h' holds ellipsoidal");
  }

  @Test
  void threeAxesBecomeOthers() {
    write("in.csv", "id,a,b,c\n1,3510101.022,2067607.514,4891408.178\n");
    String convert = "convert --input ~/in.csv --from wgs84/ecef --xyz a,b,c --to wgs84/ned/30,50,";
    run(convert + "100 --output ~/out").succeeds();
    Row row = parquet("out").first();
    assertThat(row.schema().fieldNames()).containsExactly("id", "north", "east", "down", "tile");
    assertThat(new double[] {row.getDouble(1), row.getDouble(2), row.getDouble(3)})
        .containsExactly(new double[] {44612.8881353, 35550.1211796, 175.0236265}, within(1e-6));
    // The cell of 30.5 E, 50.4 N, or its western neighbour, since the input is rounded.
    assertThat(row.getLong(4)).isBetween(52015121L, 52015122L);
    run(convert + "102 --output ~/higher").succeeds();
    run("diff ~/out ~/higher --key id").succeeds("Moved        1 (by up to 2");
  }

  @Test
  void wrongFlagsSayWhatToType() {
    String text = "x,y,lon,lat\n1,2,3,4\n";
    convertText(text, TO_SPACE + " --xyz x,y,z").expect(2, "--lon and --lat");
    convertText(text, TO_SPACE).expect(2, "--height-column");
    convertText(text, TO_SPACE + " --height-column lat").expect(2, "'lat' is named for two");
    String fromSpace = "--from wgs84/ecef --to wgs84/lonlat";
    convertText(text, fromSpace).expect(2, "the z of wgs84/ecef", "--xyz");
    convertText(text, fromSpace + " --xyz x,y").expect(2, "--xyz x,y,z");
    convertText(text, fromSpace + " --lon lon --lat lat").expect(2, "--xyz alone");
  }
}
