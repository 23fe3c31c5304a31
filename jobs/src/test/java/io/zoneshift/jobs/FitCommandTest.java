package io.zoneshift.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.definition.Checksums;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@code fit} leaves out, refuses and writes for people. */
class FitCommandTest extends JobTest {
  private static final String FIT =
      "fit --input ~/common.csv --from 2435 --to 4547 --source-columns e,n --target-columns E2,N2"
          + " --output ~/shift.json --model ";

  @BeforeEach
  void writePointsThatMoveAlikeButForTheCentre() {
    write(
        "common.csv",
        """
        id,e,n,E2,N2
        A,520000,3370000,520050,3370010
        <b>B,540000,3370000,540050,3370010
        C,540000,3390000,540050,3390010
        D,520000,3390000,520050,3390010
        Centre,530000,3380000,530050.3,3380010.4
        "lost,1",530000,3371000,?,
        """);
  }

  @Test
  void excludedPointsCheckTheFitOnItsPage() {
    run(FIT + "similarity --exclude centre")
        .expect(2, "no point is named 'centre'", "are 'Centre'");
    run(FIT + "similarity --exclude Centre").expect(3, "line 7", "--exclude");
    run(FIT + "similarity --exclude Centre --exclude lost,1 --max-residual 0.001")
        .succeeds("to 4 points", path("shift.html"), "0.001 m, met");
    assertThat(read("shift.json"))
        .contains(
            "\"excluded\": [\"Centre (line 6)\",\"lost,1 (line 7)\"]", "6)\",0.3,0.4,0.0,null]");
    assertThat(read("shift.html"))
        .contains(
            "Centre (line 6)</th><td>0.3000</td><td>0.4000</td><td>0.5000</td>",
            "&lt;b&gt;B (line 3)",
            "<svg",
            Checksums.of(read("common.csv").getBytes(UTF_8)),
            Checksums.of(read("shift.json").getBytes(UTF_8)))
        .doesNotContain("<b>B", "NaN");
  }

  @Test
  void aFitBeyondTheLimitReplacesNothing() {
    String fit = FIT + "%s --exclude lost,1 --overwrite --max-residual %s";
    // A fifth of the centre's 0.5 m goes into the shift.
    run(fit.formatted("affine", "0.39")).expect(3, "at Centre (line 6): 0.4000 m. Nothing");
    assertThat(list("")).containsExactly("common.csv");
    run(fit.formatted("affine", "0.41")).succeeds();
    String written = read("shift.json") + read("shift.html");
    run(fit.formatted("tin", "0.41")).expect(3, "held-out", "Centre (line 6): 0.5000 m");
    assertThat(read("shift.json") + read("shift.html")).isEqualTo(written);
    run(fit.formatted("tin", "0.51")).succeeds();
    run(fit.formatted("tin", "NaN")).expect(2, "--max-residual");
  }

  @Test
  void anotherPageIsNeverReplaced() {
    write("shift.html", "<!doctype html><title>Mine</title>");
    run(FIT + "affine --exclude lost,1 --overwrite").expect(2, "not the page of a fit");
    assertThat(list("")).containsExactly("common.csv", "shift.html");
  }

  @Test
  void aLocalPlaneIsWrittenAndReadBackWithNoPlaceOnTheEarth() {
    String fit = FIT.replace("2435", "local/city") + "similarity --exclude Centre --exclude lost,1";
    run(fit).succeeds();
    write("in.csv", "id,easting,northing\n1,530050,3380010\n");
    run("convert --input ~/in.csv --output ~/city --from 4547 --to local/city --add-geometry --via @~/shift.json")
        .succeeds();
    assertThat(parquet("city").first().<Double>getAs("easting")).isCloseTo(530000, within(1e-6));
    run("convert --input ~/city --output ~/back.csv --to 4547 --via @~/shift.json --leave easting,northing")
        .succeeds("from local/city");
    assertThat(read("back.csv.zoneshift/report.html")).contains("Tiles, by row and column");
  }

  @Test
  void heightsAreFittedAsATiltedPlane() {
    // The differences are 40 m, plus 20 mm/km to the east, less 10 mm/km to the north, and a twist
    // of 1 cm that no plane follows.
    write(
        "common.csv",
        """
        e,n,h,H,name
        520000,3370000,10,49.91,A
        540000,3370000,20,60.29,B
        540000,3390000,30,70.11,C
        520000,3390000,40,79.69,D
        """);
    String fit = FIT.replace("E2,N2", "e,n,H") + "height";
    run(fit).expect(2, "three columns on both sides");
    assertThat(run(fit.replace("e,n ", "e,n,h ")).succeeds().out().replaceAll(" +", " "))
        .contains(
            "centre_offset_m 40.0000 0.0100",
            "slope_east_mm_per_km 20.0000 1.0000",
            "slope_north_mm_per_km -10.0000 1.0000",
            "B (line 3) -0.0100 0.0400");
    assertThat(read("shift.json")).contains("\"format_version\": 2");
  }
}
