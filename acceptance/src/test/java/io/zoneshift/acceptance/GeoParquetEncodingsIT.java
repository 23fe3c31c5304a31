package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * GeoArrow's encodings and Parquet's own geospatial types, as GDAL and PyArrow write and read them.
 */
class GeoParquetEncodingsIT extends JobTest {
  private static final String SCRIPT = "geoparquet_encodings.py";
  private static final String ZONE_7 = "EPSG:28407";

  private static Path given;

  private final List<String> cases = new ArrayList<>();

  @BeforeAll
  static void writeInputs(@TempDir Path inputs) throws Exception {
    Gdal.python(inputs, SCRIPT, "write", "given").succeeds();
    given = inputs.resolve("given");
  }

  private Outcome run(String command, Path input, String flags) {
    List<String> words = new ArrayList<>(List.of(command, "--input", input.toString()));
    words.addAll(flags.isEmpty() ? List.of() : words(flags));
    return run(words, "", line -> {});
  }

  private void convert(String name, String label, String target, String flags) {
    String output = name + "." + label;
    String to = target.equals("zones") ? "sk42/gk6" : target;
    run("convert", given.resolve(name), "--output ~/%s --to %s %s".formatted(output, to, flags))
        .succeeds("Converted");
    cases.add(String.join(",", name, output, target));
  }

  private void check() throws Exception {
    String[] arguments =
        Stream.concat(Stream.of("check", given.toString()), cases.stream()).toArray(String[]::new);
    Gdal.python(folder, SCRIPT, arguments).succeeds("Checked " + cases.size() + " outputs");
  }

  @Test
  void eachEncodingIsKeptInPlaceAndInASingleFile() throws Exception {
    run("convert", given.resolve("typed-arbitrary"), "--output ~/out --to " + ZONE_7)
        .expect(2, "--from");
    for (String name : list(given.toString())) {
      String from = name.equals("typed-arbitrary") ? " --from EPSG:28406" : "";
      convert(name, "keep", ZONE_7, "--layout keep" + from);
      convert(name, "single", "EPSG:4284", "--single-file" + from);
    }
    assertThat(cases).hasSize(48);
    check();
  }

  @Test
  void eachKindIsKeptWhenRowsMove() throws Exception {
    convert("gdal-linestring", "tiles", ZONE_7, "--layout tiles --rows-per-file 2");
    convert(
        "arrow-multipolygon",
        "single-tiles",
        ZONE_7,
        "--single-file --layout tiles --rows-per-file 2");
    convert("arrow-point", "tiles", ZONE_7, "--layout tile-dirs");
    convert("interleaved-parts", "zones", "zones", "--layout zones");
    convert("typed-key", "single-tiles", ZONE_7, "--single-file --layout tiles --rows-per-file 2");
    convert("gdal-typed", "zones", "zones", "--layout zones");
    convert("lonlat-edges", "tiles", "EPSG:4284", "--layout tile-dirs");
    check();
  }

  @Test
  void inspectAndDiffReadThem() {
    run("inspect", given.resolve("gdal-polygon"), "").succeeds("GeoArrow's polygon", "28406");
    run("inspect", given.resolve("typed-srid"), "").succeeds("GEOMETRY type", "28406");
    String arrow = given.resolve("gdal-linestring").toString();
    String typed = given.resolve("gdal-typed-only").toString();
    run(List.of("diff", arrow, typed, "--key", "id"), "", line -> {}).succeeds("Unchanged    6");
  }

  @Test
  void everyPublicFileConvertsOrIsRefusedForItsReason() throws IOException {
    Map<String, String> refusals =
        Map.of("geospatial-with-nan.parquet", "latitudes end at 90 degrees");
    try (Stream<Path> all = Files.walk(Checkout.shared("public/geoparquet"))) {
      List<Path> files = all.filter(file -> file.toString().endsWith(".parquet")).toList();
      for (Path file : files) {
        String name = file.getFileName().toString();
        String output = "--output ~/" + files.indexOf(file);
        Outcome outcome = run("convert", file, output + " --single-file --to EPSG:4326 --via none");
        if (refusals.containsKey(name)) {
          outcome.expect(3, refusals.get(name));
        } else {
          outcome.succeeds("Converted");
        }
      }
      assertThat(files).hasSize(35);
    }
  }
}
