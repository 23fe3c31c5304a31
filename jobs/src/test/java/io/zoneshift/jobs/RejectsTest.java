package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;

class RejectsTest extends JobTest {
  private static final String BAD_ROWS =
      """
      4,n/a,5463809.24
      5,7684481.472,5463809.24
      6,,5463809.24
      7,6684481,472,5463809,24
      "8,6684481.472,5463809.24
      9,6684481.472
      """;

  @Test
  void aRejectKeepsItsValuesItsPlaceAndItsStatus() {
    convertText(CLEAN.replaceFirst("\n", "\n" + BAD_ROWS), ZONE_6_TO_7 + "--max-rejects 6")
        .succeeds("Rejected  6");
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    Dataset<Row> rejects = parquet("out.csv.zoneshift/rejects").orderBy("source_row");
    assertThat(rejects.select("source_row", "status", "easting", "source_text").collectAsList())
        .containsExactly(
            RowFactory.create(2L, "not_a_number", "n/a", null),
            RowFactory.create(3L, "wrong_zone", "7684481.472", null),
            RowFactory.create(4L, "missing_coordinate", null, null),
            RowFactory.create(5L, "malformed_row", "6684481", "7,6684481,472,5463809,24"),
            RowFactory.create(6L, "malformed_row", "6684481.472", "\"8,6684481.472,5463809.24"),
            RowFactory.create(7L, "malformed_row", "6684481.472", "9,6684481.472"));
    assertThat(rejects.first().<String>getAs("source_file")).endsWith("/in.csv");
    assertThat(manifest("out.csv.zoneshift").get("rows").toString())
        .startsWith("{\"input\":9,\"output\":3,\"rejected\":6,")
        .contains("\"malformed_row\":3");
  }

  @Test
  void overTheLimitNothingIsPublishedAndTheMessageSaysWhatToType() {
    write("in.csv", CLEAN + BAD_ROWS);
    run("convert --input ~/in.csv --output ~/out --max-rejects 66.6%" + ZONE_6_TO_7)
        .expect(
            3,
            "Rejected 6 of 9 rows",
            "in.csv line 5, not_a_number: easting is 'n/a'",
            "line 6, wrong_zone",
            "use --from EPSG:28407");
    assertThat(list("")).containsExactly("in.csv", "out.zoneshift");
    assertThat(manifest("out.zoneshift").get("outcome").asText()).isEqualTo("refused");
    assertThat(manifest("out.zoneshift").get("exit_code").asInt()).isEqualTo(3);
    assertThat(parquet("out.zoneshift/rejects").count()).isEqualTo(6);

    run("convert --input ~/in.csv --output ~/out --max-rejects 66.7%" + ZONE_6_TO_7).succeeds();
    assertThat(list(""))
        .as("the refused run's report would mislead")
        .containsExactly("in.csv", "out");
  }

  @Test
  void finlandsControlPointsMatchProj() throws IOException {
    String command =
        "convert --input "
            + Checkout.shared("public/control/finland_ykj_tm35fin.csv")
            + " --easting ykj_e --northing ykj_n --from EPSG:2393 --to EPSG:2392 --max-rejects 2% --output ";
    Map<String, Reference.Line> expected =
        Reference.parse(Files.readString(Checkout.shared("reference/finland-zone3-to-zone2.csv")))
            .stream()
            .collect(Collectors.toMap(line -> line.text("id"), line -> line));
    // Five points are so far east that in the target their eastings would carry zone 3.
    run(command + "~/strict").succeeds("5 wrong_zone");
    run(command + "~/all --allow-outside").succeeds();
    assertThat(
            parquet("strict/_zoneshift/rejects").select("id").as(Encoders.STRING()).collectAsList())
        .containsExactlyInAnyOrder("745", "746", "747", "748", "749");
    Map.of("strict", 762, "all", 767)
        .forEach(
            (name, size) ->
                assertThat(parquet(name).collectAsList())
                    .hasSize(size)
                    .allSatisfy(
                        row -> {
                          Reference.Line line = expected.get(row.getString(0));
                          assertThat(
                                  Math.hypot(
                                      row.getDouble(1) - line.number("easting"),
                                      row.getDouble(2) - line.number("northing")))
                              .isLessThan(1e-6);
                        }));
  }
}
