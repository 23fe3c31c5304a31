package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The acceptance tests open the page in a browser. */
@Tag("slow")
class ReportTest extends JobTest {
  @Test
  void aRefusedRunsPageGivesTheVerdictFirstAndKeepsUsersTextAsText() {
    convertText(CLEAN + "4,<script>alert(1)</script>,1\n5,684481,5463809\n", ZONE_6_TO_7).expect(3);
    assertThat(read("out.csv.zoneshift/report.html"))
        .containsSubsequence(
            "<h1 class=\"bad\">Refused",
            "not_a_number",
            "&lt;script&gt;",
            "wrong_zone",
            "/noprefix",
            "Datum shift",
            "<svg",
            "Timings")
        .doesNotContain("<script", "src=", "href=");
  }

  @Test
  void theAccuracyOnTheGroundLeadsWhereThereIsAShift() {
    Outcome outcome = convertText(CLEAN, "--from EPSG:28406 --to EPSG:32636 --via EPSG:5044");
    assertThat(outcome.out().lines().skip(1).findFirst())
        .hasValue("  Accuracy  on the ground, 3 m (EPSG:5044)");
    assertThat(read("out.csv.zoneshift/report.html"))
        .contains("<b>3 m</b>accuracy on the ground (EPSG:5044)")
        .doesNotContain("nm</b>");
  }

  @Test
  void thePageStaysSmallOverManyTiles() {
    writeParquet(
        "in", "SELECT 75D + id % 200 / 4D lon, 20D + floor(id / 200) / 4D lat FROM range(20000)");
    run("convert --input ~/in --output ~/out --layout keep --from cgcs2000/lonlat --to"
            + " cgcs2000/gk3")
        .succeeds("20,000 tiles", "--method exact would be faster");
    assertThat(read("out/_zoneshift/report.html"))
        .contains("Published 20,000 rows", "group of tiles")
        .hasSizeLessThan(120_000);
  }
}
