package io.zoneshift.jobs;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files and the refusals of {@code export}. What PROJ makes of the files is in acceptance. */
class ExportCommandTest extends JobTest {
  private static final String OFFSETS =
      "--from EPSG:4120 --to EPSG:4121 --via EPSG:1891 --area 22,38,23,39 ";

  @Test
  void aZoneChangeIsTwoProjections() {
    run("export" + ZONE_6_TO_7 + "--format proj --output ~/new/zones.proj")
        .succeeds("Worst difference: 0.0001 m at longitude 3");
    assertThat(read("new/zones.proj"))
        .isEqualTo(
            "+proj=pipeline +step +inv +proj=tmerc +lat_0=0 +lon_0=33 +x_0=6500000 +a=6378245 +rf=298.3"
                + " +step +proj=tmerc +lat_0=0 +lon_0=39 +x_0=7500000 +a=6378245 +rf=298.3\n");
  }

  /** EPSG:1891 adds -5.86 seconds to the latitude, and 0.28 to the longitude. */
  @Test
  void aGridCountsWestward() throws IOException {
    run("export " + OFFSETS + "--format ntv2 --output ~/greek.gsb").succeeds("Area: 22,38,23,39 ");
    ByteBuffer grid =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("greek.gsb")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(grid.getDouble(7 * 16 + 8)).isEqualTo(6377397.155);
    assertThat(grid.getDouble(10 * 16 + 8)).isCloseTo(6356752.314, within(1e-3));
    assertThat(List.of(15, 16, 17, 18))
        .map(record -> Numbers.rounded(grid.getDouble(16 * record + 8), 2))
        .as("the area and its image")
        .containsExactly(136794.14, 140400.0, -82800.28, -79200.0);
    int end = 16 * (22 + grid.getInt(21 * 16 + 8));
    for (int node = 22 * 16; node < end; node += 16) {
      assertThat(grid.getFloat(node)).isCloseTo(-5.86f, within(1e-6f));
      assertThat(grid.getFloat(node + 4)).isCloseTo(-0.28f, within(1e-6f));
    }
    assertThat(new String(grid.array(), end, 8, US_ASCII)).isEqualTo("END     ");
  }

  private String fit(String name, String from, String to, String model, String points) {
    write(name + ".csv", "e,n,E2,N2\n" + points);
    run("fit --input ~/%1$s.csv --from %2$s --to %3$s --model %4$s --source-columns e,n --target-columns E2,N2 --output ~/%1$s.json"
            .formatted(name, from, to, model))
        .succeeds();
    return "@~/" + name + ".json";
  }

  private String cityFit() {
    return fit(
        "city",
        "local/city",
        "EPSG:2435",
        "tin",
        """
        0,0,520057.391,3370012.771
        2000,0,522057.402,3370012.765
        1000,2000,521057.385,3372012.781
        1000,700,521057.411,3370712.752
        """);
  }

  @Test
  void aTriangulatedFitKeepsItsPointsAndKnowsItsSystems() throws IOException {
    String via = "export --via " + cityFit();
    run(via + " --format tinshift --output ~/tin.json").succeeds("hull", "0.0001 m");
    JsonNode tin = new ObjectMapper().readTree(read("tin.json"));
    assertThat(tin.get("output_crs").asText()).isEqualTo("EPSG:2435");
    assertThat(tin.get("triangles")).hasSize(3);
    assertThat(tin.get("vertices"))
        .map(JsonNode::toString)
        .hasSize(4)
        .contains("[1000,700,521057.411,3370712.752]");

    write("a.tin.json", "mine");
    run(via + " --format proj --output ~/a.proj").expect(2, "a.tin.json exists", "--overwrite");
    assertThat(folder.resolve("a.proj")).doesNotExist();
    run(via + " --format proj --output ~/a.proj --overwrite").succeeds("a.tin.json", "hull");
    assertThat(read("a.proj"))
        .isEqualTo("+proj=pipeline +step +proj=tinshift +file=" + path("a.tin.json") + "\n");

    run(via + " --format ntv2 --output ~/a.gsb").expect(2, "local/city is a local plane");
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("city.json"));
    run(via + " --format proj --output ~/link --overwrite").expect(2, "is the input");

    String backwards =
        fit(
            "modern",
            "EPSG:4547",
            "EPSG:2435",
            "similarity",
            """
            520000,3370000,520010,3370020
            523000,3370000,523010,3370020
            521000,3373000,521010,3373020
            """);
    run(via + " --via " + backwards + " --format proj --output ~/b.proj")
        .succeeds("from local/city to EPSG:4547");
  }

  @Test
  void aFileIsReplacedOnlyOnRequestAndStaysPrivate() throws IOException {
    Files.setPosixFilePermissions(
        write("old.proj", "old"), PosixFilePermissions.fromString("rw-------"));
    String export = "export " + OFFSETS + "--format proj --output ~/old.proj";
    run(export).expect(2, "--overwrite");
    run(export.replace("22,38,23,39", "0,0,1,1") + " --overwrite").expect(2, "No point");
    assertThat(read("old.proj")).isEqualTo("old");
    run(export + " --overwrite").succeeds();
    assertThat(read("old.proj")).contains("+proj=geogoffset");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(folder.resolve("old.proj"))))
        .isEqualTo("rw-------");
    assertThat(list("")).containsExactly("old.proj");
  }

  @Test
  void aPipelineNamesOnlyGridsThatProjCanOpen() throws IOException {
    run("export " + OFFSETS + "--format ntv2 --output ~/a,b.gsb").succeeds();
    try (GZIPOutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("packed.gsb")))) {
      Files.copy(folder.resolve("a,b.gsb"), out);
    }
    String export =
        "export --from EPSG:4120 --to EPSG:4121 --format proj --output ~/out --via grid:~/";
    run(export + "a,b.gsb").expect(2, "comma");
    run(export + "packed.gsb").expect(2, "gunzip");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --from sk42/gk6 --to EPSG:28407 --format proj                        | --from sk42/gk6/7
          --from EPSG:28406 --to sk42/gk3 --format tinshift                    | Name one zone
          --from EPSG:28406 --to EPSG:28407 --format ntv2                      | only zeros
          --from EPSG:28406 --to EPSG:28407 --format gsb                       | proj, tinshift or ntv2
          --from EPSG:28406 --to EPSG:4326 --format proj                       | EPSG:5044
          --via EPSG:5044 --format proj                                        | Give --from and --to
          --from EPSG:4284 --to EPSG:4979 --via EPSG:5044 --format ntv2        | heights change
          --from EPSG:28407 --to EPSG:4979 --via EPSG:5044 --format tinshift   | depends on a point's height
          --from EPSG:4284 --to EPSG:4326 --via EPSG:5044 --format tinshift    | crosses 180
          --from EPSG:32636 --to EPSG:4978 --format tinshift                   | three axes
          --from EPSG:4326 --to EPSG:4760 --via helmert:1,2,3 --format ntv2    | Give --area
          """)
  void whatAFormCannotSayIsRefused(String flags, String message) {
    run("export --output ~/out " + flags).expect(2, message);
    assertThat(list("")).isEmpty();
  }
}
