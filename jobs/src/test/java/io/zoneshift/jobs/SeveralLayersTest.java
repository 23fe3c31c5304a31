package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

/** Trees of deliveries, and files of several layers. */
class SeveralLayersTest extends JobTest {
  private static final String TREE =
      "convert --input ~/in --output ~/out --format same" + ZONE_6_TO_7;
  private static final String AS_IT_IS = " --from EPSG:28406 --to EPSG:28406 ";
  private static final String STRAY = "004,5311967.379,5463809.240\n";

  private void deliver(String rows, String name, String flags) {
    write("rows.csv", rows);
    run("convert --input ~/rows.csv --report ~/made --output ~/" + name + AS_IT_IS + flags)
        .succeeds();
  }

  @Test
  void eachFileOfATreeComesOutUnderItsNameAndFormatWithOneReport() {
    write("in/north/list.csv", CLEAN);
    write("in/north/site plan.dwg", "AC1032\0\0\0\0");
    write("in/south/list.txt", CLEAN.replace(',', ';'));
    write("shapes.csv", "id,wkt\n001,POINT (6684481.472 5463809.240)\n");
    for (String name : List.of("south/marks.shp", "marks.gpkg", "marks.geojson", "marks.shp.zip")) {
      run("convert --input ~/shapes.csv --geometry wkt --report ~/made --output ~/in/"
              + name
              + AS_IT_IS)
          .succeeds();
    }
    deliver(CLEAN, "in/list.xlsx", "");
    deliver(CLEAN, "in/list.parquet", "--single-file");

    run(TREE).succeeds("Converted 16 rows");

    assertThat(list("out"))
        .containsExactly(
            "_zoneshift",
            "list.parquet",
            "list.xlsx",
            "marks.geojson",
            "marks.gpkg",
            "marks.shp.zip",
            "north",
            "south");
    assertThat(list("out/south"))
        .contains("list.txt", "marks.shp", "marks.shx", "marks.dbf", "marks.prj");
    assertThat(read("out/north/list.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(read("out/south/list.txt")).isEqualTo(CLEAN_IN_ZONE_7.replace(',', ';'));
    assertThat(read("out/marks.geojson")).contains("7247929.58671", "5466493.89219");
    JsonNode manifest = manifest("out/_zoneshift");
    assertThat(manifest.get("layers")).hasSize(8);
    assertThat(manifest.get("warnings").toString()).contains("north/site plan.dwg");

    run(TREE).expect(2, "--overwrite");
    run(TREE + "--overwrite").succeeds();
    write("out/south/notes.txt", "mine");
    run(TREE + "--overwrite").expect(2, "notes.txt");
  }

  @Test
  void theRejectsOfAllFilesCountTogetherAndNameTheirFile() {
    write("in/a.csv", CLEAN + STRAY);
    write("in/b.csv", "name,easting,northing,code\n" + STRAY.replace("\n", ",pipe\n"));
    run(TREE + "--max-rejects 1").expect(3, "Rejected 2 of 5");
    assertThat(folder.resolve("out")).doesNotExist();

    run(TREE + "--max-rejects 2").succeeds();
    assertThat(
            parquet("out/_zoneshift/rejects")
                .select("source_layer", "id", "name", "code", "status")
                .collectAsList())
        .containsExactly(
            RowFactory.create("a.csv", "004", null, null, "wrong_zone"),
            RowFactory.create("b.csv", null, "004", "pipe", "wrong_zone"));
  }

  @Test
  void oneBadFileStopsTheTreeAndIsNamed() {
    write("in/a.csv", CLEAN);
    write("in/owners.csv", "id,owner\n1,commune\n");
    run(TREE).expect(2, "owners.csv");
    assertThat(folder.resolve("out")).doesNotExist();
    run(TREE + "--output-layer all").expect(2, "--output-layer is for one layer");
  }

  @Test
  void aFlagAppliesToTheLayersThatHaveItsColumn() {
    write("in/a.csv", CLEAN);
    write(
        "in/b.xyz",
        "id,easting,northing,e2,n2,note\n1,6684481.472,5463809.240,6767066.754,5721207.325,x\n");
    write("in/metadata.json", "{\"supplier\": \"district office\"}");
    run(TREE + "--also e2,n2 --rename nite=remark").expect(2, "No layer has the column 'nite'");
    run(TREE + "--also e2,n2 --rename note=remark").succeeds();
    assertThat(list("out")).containsExactly("_zoneshift", "a.csv", "b.xyz");
    assertThat(read("out/b.xyz"))
        .isEqualTo(
            "id,easting,northing,e2,n2,remark\n1,7247929.586715,5466493.892192,7350991.623118,5716361.058477,x\n");
  }

  @Test
  void geoJsonThatCannotKeepItsNameStopsATreeAtOnceWithTheRemedy() throws IOException {
    write("in/a.csv", CLEAN);
    String point = "{\"type\": \"Point\", \"coordinates\": [35, 50]}\n";
    Path lines = write("in/b.ndjson", point + point);
    run(TREE).expect(2, "b.ndjson", "rename it so that it ends in .geojson");
    Files.delete(folder.resolve("in/a.csv"));
    Files.move(lines, lines.resolveSibling("b.geojson"));
    run("convert --input ~/in --output ~/out --format same --to EPSG:3857").succeeds("2 rows");
  }

  @Test
  void aTreesSourceDoesNotRelabelStandardGeoJson() {
    write("in/a.geojson", "{\"type\": \"Point\", \"coordinates\": [35, 50]}");
    run("convert --input ~/in --output ~/out --format same --from EPSG:4284 --to EPSG:28406")
        .expect(3, "WGS 84", "a.geojson");
  }

  @Test
  void coordinatesInATableThatIsOnlyCopiedAreRefusedUnlessLeft() throws SQLException {
    write("shapes.csv", "id,wkt\n001,POINT (6684481.472 5463809.240)\n");
    run("convert --input ~/shapes.csv --report ~/made --output ~/in.gpkg" + AS_IT_IS).succeeds();
    try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + path("in.gpkg"));
        Statement sql = file.createStatement()) {
      sql.execute("CREATE TABLE corners (fid INTEGER PRIMARY KEY, area REAL, a REAL, b REAL)");
      sql.execute("INSERT INTO corners VALUES (1, 12345.6, 6684400.1, 5463800.2)");
      sql.execute(
          "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('corners', 'attributes')");
    }
    String convert = "convert --input ~/in.gpkg --output ~/out.gpkg" + ZONE_6_TO_7;
    run(convert).expect(3, "'corners'", "--leave a,b");
    run(convert + "--leave a,b").succeeds("corners");
  }
}
