package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Files that other tools wrote, and ours as other tools read them. */
class InteropIT extends JobTest {
  private static final String POINT =
      """
      {"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"id": 1}, "geometry": {"type": "Point", "coordinates": [%s]}}]}
      """;

  private Outcome python(String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Distribution.of("PEERS_PREFIX").prefix().resolve("bin/python").toString());
    command.add(Checkout.root().resolve("acceptance/interop.py").toString());
    command.addAll(List.of(arguments));
    return Child.run(folder, Map.of("PROJ_NETWORK", "OFF"), command);
  }

  private void convert(String input, String output, String flags) {
    List<String> command =
        new ArrayList<>(List.of("convert", "--input", input, "--output", path(output)));
    command.addAll(List.of(flags.strip().split(" ", -1)));
    run(command, "", line -> {}).succeeds("Converted");
  }

  @Test
  void pyArrowsAndDuckDbsFilesAreSplicedAndReadBackByThem() throws Exception {
    python("write", "given").succeeds();
    for (String name : list("given")) {
      convert(path("given/" + name), "moved/" + name, "--layout keep" + ZONE_6_TO_7);
      assertThat(manifest("moved/" + name + "/_zoneshift").at("/passage/spliced_rows").asLong())
          .as(name)
          .isEqualTo(20_000);
    }
    convert(path("given/arrow-2.0-zstd-dictionary"), "moved/tiles", ZONE_6_TO_7);
    python("compare", "moved").succeeds("Compared 33 outputs");
  }

  @Test
  void realParcelsAgreeWithProjAndOpenInGeoPandas() throws Exception {
    Path source = Checkout.shared("public/cadastre/cadastre-91216-parcelles.json");
    convert(source.toString(), "32631", "--to EPSG:32631");
    convert(path("32631"), "32630", "--to EPSG:32630");
    python("parcels", source.toString(), "32631", "32630")
        .succeeds("4241 parcels in EPSG:32631", "4241 parcels in EPSG:32630");
  }

  @Test
  void projReadsTheDefinitionsThatWeWrite() throws Exception {
    Map<Integer, String> points =
        Map.of(
            28406,
            "31,49",
            2154,
            "2,47",
            3035,
            "10,52",
            3857,
            "10,52",
            5514,
            "15,50",
            2263,
            "-74,40.7",
            27572,
            "2,47",
            28992,
            "5,52",
            3031,
            "20,-80",
            2056,
            "8,47");
    points.forEach(
        (code, point) ->
            convert(
                write("point.json", POINT.replace("%s", point)).toString(),
                "moved/" + code,
                "--via none --to EPSG:" + code));
    python("projjson", "moved").succeeds("Read 10 definitions");
  }
}
