package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fit}, {@code chart}, site files and shifts, as commands. */
class DatumCommandsTest extends JobTest {
  @Test
  void aFitIsAppliedByConvertAndItsParametersAppearInNoRecord() throws IOException {
    write(
        "common.csv",
        """
        id,e,n,E2,N2
        A,520000,3370000,520057.3917,3370012.7713
        B,540000,3370000,540057.3917,3370012.7713
        C,530000,3390000,530057.3917,3390012.7713
        D,530000,3377000,530057.3917,3377012.7713
        """);
    String fit =
        "fit --input ~/common.csv --from 2435 --to 4547 --source-columns e,n --target-columns E2,N2"
            + " --model similarity --output ~/shift.json";
    run(fit).succeeds("57.3917", "standard error", "Cross-validated");
    run(fit).expect(2, "--overwrite");
    assertThat(read("shift.json"))
        .contains("\"format_version\": 1", "\"rms_m\"", "\"cross_validated_rms_m\"");
    convertText(
            "e,n\n530000,3380000\n630000,3380000\n",
            "--from 2435 --to 4547 --via @~/shift.json --max-rejects 1")
        .succeeds("1 outside_grid");
    assertThat(read("out.csv")).isEqualTo("e,n\n530057.391700,3380012.771300\n");

    write("grid.prj", "+proj=tmerc +lon_0=32.4983 +x_0=1250071 +y_0=-5412900.566 +ellps=krass");
    write("via", "helmert:23.5711,-140.9522,-79.8033");
    Outcome outcome =
        convertText(
                "e,n\n1250000,100\n9e9,1\n",
                "--from @~/grid.prj --to wgs84/lonlat --via @~/via --max-rejects 1 --overwrite --allow-new-columns")
            .succeeds();
    Outcome plan =
        run(
                List.of(
                    "sql",
                    "EXPLAIN EXTENDED SELECT zs_transform(id, id, '@%s', 'wgs84/lonlat', map('via', '@%s')) FROM range(3)"
                        .formatted(path("grid.prj"), path("via"))),
                "",
                line -> {})
            .succeeds("zs_transform");
    assertThat(
            outcome.out()
                + outcome.err()
                + plan.out()
                + read("out.csv.zoneshift/manifest.json")
                + read("out.csv.zoneshift/report.html"))
        .doesNotContain("32.4983", "1250071", "5412900", "23.5711", "140.9522");
  }

  @ParameterizedTest
  @CsvSource({
    "--from EPSG:25832 --to EPSG:4258 32460000 5420000, --from EPSG:4647",
    "--from EPSG:25832 --to EPSG:4258 33400000 5820000, --from EPSG:5650",
    "--from EPSG:4647 --to EPSG:4258 460000 5420000, --from EPSG:25832",
    "--from EPSG:4284 --to EPSG:4326 --via EPSG:1290 30.5 50.4, outside the area of the datum shift"
        + " (EPSG:1290"
  })
  void aRefusedPointIsToldTheWayOut(String arguments, String advice) {
    run("point " + arguments).expect(3, advice);
  }

  @Test
  void aSiteFileNamesSystemsForCommandsAndSql() {
    write(
        "site.json",
        "{\"format_version\": 1, \"systems\": {\"oblast\": {\"definition\": \"+proj=tmerc +lon_0=33"
            + " +x_0=300000 +ellps=krass\", \"datum\": \"sk42\"}}}");
    run("point --crs-file ~/site.json --from 28406 --to oblast 6684481.5 5463809.25")
        .succeeds("484481.5 5463809.25");
    run("explain --crs-file ~/site.json --search obl").succeeds("oblast");
    run(
            List.of(
                "sql",
                "--crs-file",
                path("site.json"),
                "SELECT zs_transform(484481.5, 5463809.25, if(id = 0, 'oblast', NULL),"
                    + " '28406').easting FROM range(1)"),
            "",
            line -> {})
        .succeeds("6684481.5");
  }

  @Test
  void aPapersMethodIsHeldToItsOwnBound() {
    convertText(CLEAN, ZONE_6_TO_7 + "--method similarity").succeeds();
    assertThat(read("out.csv")).isNotEqualTo(CLEAN_IN_ZONE_7);
    assertThat(manifest("out.csv.zoneshift").at("/proof/sample/bound_m").asDouble())
        .isBetween(1.0, 2.7);
  }

  @Test
  void aChartIsWellFormedAndItsWorkedExampleAddsUp() throws Exception {
    run("chart --at 6684481,5463809 --output ~/tile.svg" + ZONE_6_TO_7).succeeds("652275007");
    String text =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("tile.svg").toFile())
            .getDocumentElement()
            .getTextContent();
    Matcher example =
        Pattern.compile(
                "gives (\\S+), (\\S+)\\.\\s+The chart gives vy = (\\S+) cm and vx = (\\S+) cm."
                    + "\\s+The exact result is (\\S+), (\\S+)\\.")
            .matcher(text);
    assertThat(example.find()).isTrue();
    for (int axis = 1; axis <= 2; axis++) {
      assertThat(
              Double.parseDouble(example.group(axis))
                  + Double.parseDouble(example.group(axis + 2)) / 100)
          .isCloseTo(Double.parseDouble(example.group(axis + 4)), within(0.003));
    }
    run("chart --tile 1 --output ~/tile.svg" + ZONE_6_TO_7).expect(2, "not a tile");
    run("chart --at 6684481,5463809 --output ~/tile.svg --from 28406 --to 4284")
        .expect(2, "conformal");
  }
}
