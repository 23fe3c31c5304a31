package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Finding the coordinates, and what becomes of their types and of other columns. */
@Tag("slow")
class ColumnsTest extends JobTest {
  @Test
  void aBareXAndYAreTakenOnlyWhereTheValuesDecide() {
    convertText("X,Y\n5463809.240,6684481.472\n", ZONE_6_TO_7)
        .succeeds("'Y' as easting, 'X' as northing");
    assertThat(read("out.csv")).isEqualTo("X,Y\n5466493.892192,7247929.586715\n");
    convertText("x,y\n6684481.472,5463809.240\n", ZONE_6_TO_7 + "--overwrite").succeeds();
    assertThat(read("out.csv")).isEqualTo("x,y\n7247929.586715,5466493.892192\n");
    // One row that fits one way only does not outvote two that fit both.
    convertText(
            "X,Y\n5559577,5600471\n5446055,5594018\n5446055,4994018\n",
            "--from EPSG:28405 --to sk42/gk3 --overwrite")
        .expect(3, "either way round", "--easting Y --northing X");
  }

  @Test
  void aColumnThatIsMissingOrAmbiguousIsNamed() {
    convertText("a,b\n1,2\n", ZONE_6_TO_7).expect(2, "'a', 'b'", "--easting and --northing");
    convertText(CLEAN, ZONE_6_TO_7 + "--easting east --northing northing")
        .expect(2, "--easting 'east' is not a column");
    convertText(CLEAN, ZONE_6_TO_7 + "--easting id --northing ID").expect(2, "the same column");
    convertText("easting,east,northing\n1,2,3\n", ZONE_6_TO_7)
        .expect(2, "could each be the easting");
    convertText("n,x,y,e\n1,2,3,4\n", ZONE_6_TO_7).expect(2, "Two pairs");
    convertText("Easting (ft),Northing (ft)\n1,2\n", ZONE_6_TO_7)
        .expect(2, "'Easting (ft)' names a unit");
    convertText("id,easting,northing\n,ft,ft\n1,6684481.472,5463809.240\n", ZONE_6_TO_7)
        .expect(2, "'easting', with 'ft' under it");
    convertText("lon,lat,height_ft\n33,50,1\n", "--from EPSG:4979 --to EPSG:32636")
        .expect(2, "'height_ft' names a unit");
    convertText("lon,lat,easting\n33,50,1\n", "--from sk42/lonlat --to sk42/gk6")
        .expect(2, "its own column 'easting'");
    convertText("lon,lat\n33,50\n", "--from EPSG:4979 --to EPSG:32636")
        .expect(2, "--height-column");
    assertThat(list("")).containsExactly("in.csv");
  }

  @Test
  void floatsAreJudgedByTheirSize() {
    writeParquet("degrees", "SELECT 33.1F lon, 49.9F lat");
    run("convert --input ~/degrees --output ~/out --from 4326 --to 32636")
        .expect(3, "0.42 m apart");
    writeParquet(
        "small", "SELECT * FROM VALUES (1200.5F, 8000.25F), (3E38F, 1F) AS t(easting, northing)");
    run("convert --input ~/small --output ~/out --from 3857 --to 4326 --max-rejects 1").succeeds();
  }

  @Test
  void aSecondSetOfCoordinatesIsLeftOnlyOnRequest() {
    String text = "easting,northing,x,y,lon,lat\n6684481.472,5463809.240,1,2,3,4\n";
    convertText(text, ZONE_6_TO_7).expect(3, "add --leave x,y.");
    convertText(text, ZONE_6_TO_7 + "--leave x,y").succeeds();
    assertThat(read("out.csv")).endsWith("7247929.586715,5466493.892192,1,2,3,4\n");
  }

  @Test
  void anEllipsoidalHeightIsRequired() {
    convertText("lon,lat,h\n33,0,12.5\n33,0,\n", "--from EPSG:4979 --to EPSG:32636 --max-rejects 1")
        .succeeds("1 missing_coordinate");
    assertThat(read("out.csv"))
        .isEqualTo("easting,northing,height\n500000.000000,0.000000,12.500000\n");
  }

  @Test
  void otherColumnsArriveUnchangedWhateverTheirNames() {
    String others =
        "'ok' status, 7L `a.b`, 'x' `with space`, date'1500-01-01' `北`, timestamp'1899-12-31"
            + " 23:59:59.123456' `t``q`, 1.50 file, 'm' _metadata, named_struct('a', array(1,"
            + " NULL)) nested, map('k', X'00') m, timestamp_ntz'2020-01-01 00:00:00' c0";
    SparkSession writer = spark().newSession();
    writer.conf().set("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED");
    writer.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    writer
        .sql("SELECT 6684481.472D `p.схід`, 5463809.24D `p.північ`, " + others)
        .write()
        .parquet(path("in"));
    run("convert --input ~/in --output ~/out --layout keep --easting p.схід --northing p.північ"
            + ZONE_6_TO_7)
        .succeeds();
    assertThat(parquet("out").schema().catalogString())
        .isEqualTo(parquet("in").schema().catalogString());
    assertThat(parquet("out").drop("p.схід", "p.північ").toJSON().first())
        .isEqualTo(parquet("in").drop("p.схід", "p.північ").toJSON().first());
    assertThat(parquet("out").first().getDouble(0)).isCloseTo(7247929.58671517, within(1e-6));
    assertThat(parquet("out/_zoneshift/rejects").columns()).contains("status", "status_source");
  }

  @Test
  void decimalsStayDecimalsAndOtherNumbersBecomeDoubles() {
    writeParquet("a", "SELECT cast(6684481.472 AS DECIMAL(10, 3)) easting, '5463809.24' northing");
    run("convert --input ~/a --output ~/a2 --layout keep" + ZONE_6_TO_7).succeeds();
    assertThat(parquet("a2").schema().catalogString())
        .isEqualTo("struct<easting:decimal(14,4),northing:double>");
    assertThat(parquet("a2").first().getDecimal(0)).isEqualTo("7247929.5867");

    writeParquet("b", "SELECT 6500000 easting, 5463809.5F northing");
    String floats = "convert --input ~/b --output ~/b2 --layout keep --from sk42/gk6 --to sk42/gk3";
    run(floats).expect(3, "'northing' holds 32-bit floats", "0.50 m apart", "--allow-coarse");
    run(floats + " --allow-coarse").succeeds();
    assertThat(parquet("b2").first()).isEqualTo(RowFactory.create(11500000.0, 5463809.5));

    writeParquet(
        "c",
        "SELECT cast(6567572.148743 AS DECIMAL(13, 6)) easting, cast(5496740.735238 AS DECIMAL(38,"
            + " 31)) northing");
    run("convert --input ~/c --output ~/c2 --layout keep --from sk42/gk6 --to sk42/lonlat")
        .succeeds();
    assertThat(parquet("c2").first().getDecimal(0)).isEqualTo("33.934720383");
    assertThat(parquet("c2").first().getDecimal(1).doubleValue())
        .isCloseTo(49.598807365, within(1e-10));
  }
}
