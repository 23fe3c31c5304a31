package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class HistoryTest extends JobTest {
  private static final String FLAGS = ZONE_6_TO_7 + "--overwrite --history 2 ";

  /** Gives the run's id. */
  private String publish(String night, String flags) {
    convertText(CLEAN.replace("001", night), FLAGS + flags).succeeds();
    return manifest(flags.isEmpty() ? "out.csv.zoneshift" : "report").get("run_id").asText();
  }

  private static Object inode(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  @Test
  void theLastOutputsAreMovedAsideAndComeBackWithTheirReports() throws IOException {
    String monday = publish("mon", "");
    String tuesday = publish("tue", "");
    Object file = inode(folder.resolve("out.csv"));
    String wednesday = publish("wed", "");
    String thursday = publish("thu", "");
    assertThat(list(".out.csv.zoneshift-history")).containsExactly(tuesday, wednesday);

    run("rollback --output ~/out.csv --run " + monday)
        .expect(2, "keeps no run " + monday, wednesday);
    run("rollback --output ~/out.csv --run " + thursday).expect(2, "published one already");
    run("rollback --output ~/out.csv").succeeds(wednesday);
    run("rollback --output ~/out.csv").succeeds(tuesday);
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7.replace("001", "tue"));
    assertThat(inode(folder.resolve("out.csv"))).isEqualTo(file);
    assertThat(manifest("out.csv.zoneshift").get("run_id").asText()).isEqualTo(tuesday);
    run("rollback --output ~/out.csv").expect(2, "no earlier output");

    run("rollback --output ~/out.csv --run " + thursday).succeeds();
    publish("fri", "");
    run("rollback --output ~/out.csv").succeeds(thursday);
  }

  @Test
  void aReportElsewhereTravelsWithItsOutput() {
    String monday = publish("mon", "--report ~/report");
    publish("tue", "--report ~/report");
    run("rollback --output ~/out.csv --report ~/report").succeeds(monday);
    assertThat(manifest("report").get("run_id").asText()).isEqualTo(monday);
    publish("wed", "--report ~/report");
  }

  @Test
  void aDamagedOutputIsNotPutBack() {
    String monday = publish("mon", "");
    publish("tue", "");
    write(".out.csv.zoneshift-history/" + monday + "/out.csv", "id\n");
    run("rollback --output ~/out.csv").expect(2, "no longer whole");
    assertThat(read("out.csv")).contains("tue");
    run("history --output ~/in.csv").expect(2, "has no history");
  }

  @Test
  void noRollbackRunsBesideAConversion() {
    publish("mon", "");
    publish("tue", "");
    List<Outcome> outcomes = new ArrayList<>();
    run(
            "convert --input ~/in.csv --output ~/out.csv" + FLAGS,
            line -> {
              if (line.startsWith("verify")) {
                outcomes.add(run("rollback --output ~/out.csv"));
              }
            })
        .succeeds();
    outcomes.get(0).expect(2, "Another run is writing");
  }

  @Test
  void nothingThatSomeonePutInTheHistoryIsPruned() {
    String monday = ".out.csv.zoneshift-history/" + publish("mon", "");
    publish("tue", "");
    publish("wed", "");
    run("convert --input ~/" + monday + "/out.csv --output ~/out.csv" + FLAGS)
        .expect(2, "The history");
    write(monday + "/notes.txt", "mine");
    convertText(CLEAN, FLAGS).expect(2, "notes.txt");
    assertThat(read(monday + "/notes.txt")).isEqualTo("mine");
  }
}
