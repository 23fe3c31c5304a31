package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class DiffTest extends JobTest {
  @Test
  void tellsWhatChangedWhereAndWhetherTheDefinitionsDid() {
    write("old.csv", CLEAN);
    write("new.csv", CLEAN.replace("003,", "004,").replace("6684481.472", "6684481.522"));
    run("convert --input ~/old.csv --output ~/old" + ZONE_6_TO_7).succeeds();
    run("convert --input ~/new.csv --output ~/new --method exact" + ZONE_6_TO_7).succeeds();
    Outcome outcome =
        run("diff ~/old ~/new --key id --output ~/changes").succeeds("method: tile -> exact");
    assertThat(outcome.out())
        .containsPattern(
            "Added +1\nRemoved +1\nMoved +1 \\(by up to 50.0.*\nUnchanged +1\nDefinitions +differ")
        .containsPattern("001 +moved +50.0\\d+ mm +652275007");
    assertThat(parquet("changes").select("key.id", "change").orderBy("id").collectAsList())
        .containsExactly(
            RowFactory.create("001", "moved"),
            RowFactory.create("003", "removed"),
            RowFactory.create("004", "added"));
    run("diff ~/old ~/old --key id --fail-on-change").succeeds("Definitions  same");
  }

  @Test
  void theToleranceSetsWhatCountsAsMoved() {
    write("a.csv", "id,lon,lat\n1,179.9999999,60\n2,,\n");
    write("b.csv", "id,lon,lat\n1,-180,60\n2,,\n");
    run("diff ~/a.csv ~/b.csv --key id --fail-on-change --tolerance 0.005")
        .expect(3, "5.560 mm", "Definitions  unknown");
    run("diff ~/a.csv ~/b.csv --key id --fail-on-change --tolerance 0.006").succeeds();
    write("b.csv", "id,lon,lat\n1,179.9999999,60\n2,1,1\n");
    run("diff ~/a.csv ~/b.csv --key id --fail-on-change --tolerance 1e9")
        .expect(3, "1 point changed");
  }

  @Test
  void aKeyMustIdentifyThePoints() {
    write("a.csv", CLEAN + "002,1,2\n");
    run("diff ~/a.csv ~/a.csv --key id").expect(3, "002 occurs 2 times");
    run("diff ~/a.csv ~/a.csv --key name").expect(2, "--key 'name'");
  }

  @Test
  void polygonsMoveByTheirFarthestVertexAndAttributesAreComparedOnRequest() throws IOException {
    String square = "\"POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))\"";
    write(
        "a.csv",
        "id,owner,share,wkt\n1,Ann,1.50,@\n2,Bo,1,@\n3,Cy,1,@\n4,Di,1,@\n".replace("@", square));
    write(
        "b.csv",
        "id,owner,share,wkt\n1,Ann,1.50,%s\n2,Bob,1,%s\n3,Cy,1,%s\n4,Di,1,%2$s\n"
            .formatted(
                square.replace("10 10", "13 14"), square, square.replace("10 0,", "10 0, 12 0,")));
    run("diff ~/a.csv ~/b.csv --key id")
        .succeeds("Moved        2 (by up to 5.000 m, on average 3.500 m)", "Unchanged    2");
    JsonNode found =
        new ObjectMapper()
            .readTree(
                run("diff ~/a.csv ~/b.csv --key id --compare all --json --output ~/changes")
                    .succeeds()
                    .out());
    assertThat(
            Stream.of("moved", "changed", "unchanged", "max_distance_m", "columns")
                .map(name -> found.get(name).toString()))
        .containsExactly("2", "1", "1", "5.0", "{\"owner\":1}");
    assertThat(
            parquet("changes")
                .orderBy("key")
                .select("change", "old_area_m2", "new_area_m2")
                .first())
        .isEqualTo(RowFactory.create("moved", 100.0, 135.0));
  }

  @Test
  void aNumberMeetsItsText() {
    write("a.csv", "id,share,easting,northing\n1,1.50,5,6\n2,2,5,6\n");
    writeParquet(
        "b", "SELECT *, 5D easting, 6D northing FROM VALUES (1, 1.5D), (2, 2D) t(id, share)");
    run("diff ~/a.csv ~/b --key id --compare share --fail-on-change").succeeds("Changed      0");
    run("diff ~/a.csv ~/b --key id --compare owner").expect(2, "'owner' is not a column");
  }
}
