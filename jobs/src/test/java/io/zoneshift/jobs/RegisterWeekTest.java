package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A week of one register, as its operator lives it. Coordinates in zone 7 are PROJ's. */
@Tag("slow")
class RegisterWeekTest extends JobTest {
  private static final String JOB =
      """
      input = ~/delivery
      output = ~/register
      from = EPSG:28406
      to = EPSG:28407
      layout = keep
      overwrite = true
      key = id
      area = 34,49,37,52
      by = district
      max-shrink = 20%
      max-moved = 300000
      max-rejects = 1
      history = 3
      """;
  private static final String FIRST = "6684481.472,5463809.240";
  private static final String SECOND = "6767066.754,5721207.325";
  private static final String THIRD = "6601551.109,5601798.891";
  private static final String TYPO = "6684481.472,5063809.240";

  private void deliver(String district, int rows, String point007) {
    StringBuilder text = new StringBuilder("id,district,easting,northing\n");
    IntStream.range(0, rows)
        .forEach(i -> text.append("%s%d,%1$s,%s\n".formatted(district, i, SECOND)));
    write(
        "delivery/" + district + ".csv",
        text + (point007.isEmpty() ? "" : "007," + district + "," + point007 + "\n"));
  }

  private Outcome night(String flags) {
    return run("convert --config ~/nightly.job " + flags);
  }

  private String published() {
    return parquet("register").count()
        + " rows, 007 at "
        + parquet("register").where("id = '007'").selectExpr("round(easting, 3)").collectAsList();
  }

  @Test
  void aWeek() throws IOException {
    write("nightly.job", JOB.replace("~", folder.toString()));
    deliver("north", 20, FIRST);
    deliver("south", 4, "");
    night("").succeeds("Converted 25 rows", "Rejected  0");
    String good = "25 rows, 007 at [[7247929.587]]";
    assertThat(published()).isEqualTo(good);
    assertThat(manifest("register/_zoneshift").at("/comparison/groups"))
        .hasToString(
            "[{\"name\":\"north\",\"before\":null,\"after\":21},{\"name\":\"south\",\"before\":null,\"after\":4}]");

    // A district is missing, though the whole has lost under a fifth.
    Files.delete(folder.resolve("delivery/south.csv"));
    night("")
        .expect(3, "By district", "'south' from 4 to 0", "--max-shrink 4", "Nothing was published");
    assertThat(published()).isEqualTo(good);
    assertThat(manifest("register.zoneshift").at("/comparison/files/0"))
        .hasToString("{\"name\":\"south.csv\",\"before\":4,\"after\":0}");
    assertThat(read("register.zoneshift/report.html"))
        .contains(
            "Rows with coordinates by district", "<th>south</th><td>4</td><td>0</td><td>-4</td>");

    // It comes twice.
    deliver("south", 4, "");
    write("delivery/south-again.csv", read("delivery/south.csv"));
    night("").expect(3, "8 duplicate_key", "id is 'south0'");
    assertThat(published()).isEqualTo(good);
    assertThat(read("register.zoneshift/rejects.csv").lines()).hasSize(9);

    // A typo puts a point 400 km south.
    Files.delete(folder.resolve("delivery/south-again.csv"));
    deliver("north", 20, TYPO);
    night("").succeeds("Rejected  1 (1 outside_area)", "Last run  25 rows, 0 rejected");
    assertThat(published()).isEqualTo("24 rows, 007 at []");
    assertThat(manifest("register/_zoneshift").at("/reject_examples/outside_area").asText())
        .contains("north.csv line 22", "outside --area 34,49,37,52");

    // The clerk's spreadsheet drops the key's zeros, and has semicolons and decimal commas.
    write(
        "mended.csv",
        read("register/_zoneshift/rejects.csv")
            .replace(TYPO, FIRST)
            .replace("\n007,", "\n7,")
            .replace(',', ';')
            .replaceAll("(\\d)\\.(\\d)", "$1,$2"));
    String mended = "--corrections ~/mended.csv ";
    night(mended).succeeds("Rejected  0", "1 correction applied");
    assertThat(published()).isEqualTo(good);

    // The point is surveyed again.
    deliver("north", 20, THIRD);
    night(mended).succeeds("0 corrections applied; 1 lapsed: 007 (its row has changed)");
    String resurveyed = "25 rows, 007 at [[7176259.28]]";
    assertThat(published()).isEqualTo(resurveyed);
    assertThat(read("register/_zoneshift/report.html"))
        .contains("Corrections that lapsed", "mended.csv line 2");
    String saturday = manifest("register/_zoneshift").get("run_id").asText();

    // A bad delivery is stopped, forced through, and taken back.
    deliver("north", 2, FIRST);
    night("--max-moved 10")
        .expect(
            3,
            "7 rows with coordinates, where the published one has 25",
            "the farthest, 007, by 161");
    night("--max-shrink 100% --dry-run").succeeds("dry run");
    assertThat(manifest("register.zoneshift").get("outcome").asText()).isEqualTo("dry_run");
    assertThat(published()).isEqualTo(resurveyed);
    night("--max-shrink 100%").succeeds("Converted 7 rows");
    run("rollback --output ~/register").succeeds(saturday, "25 rows");
    assertThat(published()).isEqualTo(resurveyed);
    assertThat(manifest("register/_zoneshift").get("run_id").asText()).isEqualTo(saturday);
    assertThat(
            run("history --output ~/register")
                .succeeds()
                .out()
                .lines()
                .skip(2)
                .map(line -> line.split(" +", -1))
                .map(cells -> cells[1] + " " + cells[2]))
        .containsExactly("published 25", "withdrawn 7", "kept 25", "kept 24");
  }
}
