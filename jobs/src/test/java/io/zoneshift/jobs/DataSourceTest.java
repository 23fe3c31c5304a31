package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.spark.ZoneshiftFunctions;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Our formats as DataFrames. */
class DataSourceTest extends JobTest {
  @BeforeEach
  void register() {
    ZoneshiftFunctions.register(spark());
  }

  @Test
  void aDeliveryIsReadWithTheFlagsAsOptionsAndFromSql() {
    write(
        "list.csv",
        "Site 4\nid;easting;northing;id\n007;6684481,472;5463809,24;a\n008;6684482,5;5463810,5;b\n");
    Dataset<Row> rows =
        spark().read().format("zoneshift").option("Title_Rows", 1).load(path("list.csv"));
    assertThat(rows.columns()).hasSize(4).doesNotHaveDuplicates();
    assertThat(rows.select("northing", "id").collectAsList())
        .containsExactly(
            RowFactory.create("5463809,24", "007"), RowFactory.create("5463810,5", "008"));
    assertThat(
            spark()
                .sql("SELECT count(*) FROM zoneshift.`" + path("list.csv") + "`")
                .first()
                .getLong(0))
        .isEqualTo(2);
    run(
            List.of("sql", "SELECT max(northing) FROM zoneshift.`" + path("list.csv") + "`"),
            "",
            line -> {})
        .succeeds("5463810,5");
  }

  @Test
  void aGeometryComesAsWkbWithItsCrs() {
    write(
        "in.geojson",
        """
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:28406"}}, "features": [
          {"type": "Feature", "properties": {"n": 3}, "geometry": {"type": "Point", "coordinates": [1, 2]}}]}
        """);
    Dataset<Row> rows = spark().read().format("zoneshift").load(path("in.geojson"));
    assertThat(rows.selectExpr("hex(geometry)").first().getString(0))
        .isEqualTo("0101000000000000000000F03F0000000000000040");
    assertThat(rows.schema().apply("geometry").metadata().getString("zoneshift.crs"))
        .isEqualTo("EPSG:28406");
  }

  @Test
  void whatCannotBeReadOrWrittenIsAnErrorAndHarmsNothing() {
    write(
        "bad.csv",
        "id,easting,northing\n1,6684481,5463809\n2,6684481,5463809,9,9\n3,6684481,5463809\n");
    assertThatThrownBy(() -> spark().read().format("zoneshift").load(path("bad.csv")).count())
        .hasStackTraceContaining("malformed_row: 2,");
    assertThatThrownBy(
            () -> spark().read().format("zoneshift").option("header", true).load(path("bad.csv")))
        .hasMessageContainingAll("header", "title-rows");
    assertThatThrownBy(() -> spark().sql("SELECT * FROM zoneshift.`" + path("absent.shp") + "`"))
        .hasMessageContaining("does not exist");
    assertThatThrownBy(
            () ->
                spark()
                    .range(1)
                    .write()
                    .format("zoneshift")
                    .mode("overwrite")
                    .save(path("bad.csv")))
        .hasMessageContaining("ZoneshiftSource");
    assertThat(read("bad.csv")).startsWith("id,");
  }
}
