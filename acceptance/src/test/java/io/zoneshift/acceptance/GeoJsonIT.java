package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** GDAL reads our GeoJSON with the input's attributes, the target's CRS and PROJ's coordinates. */
class GeoJsonIT extends JobTest {
  private static final String SCRIPT = "geojson_check.py";

  private final List<String> comparisons = new ArrayList<>(List.of("compare"));

  private void convert(String input, String output, String target, String... flags) {
    List<String> command =
        new ArrayList<>(
            List.of("convert", "--input", input, "--output", path(output), "--to", target));
    command.addAll(List.of(flags));
    run(command, "", line -> {}).succeeds("Converted");
    comparisons.addAll(List.of(input, output, target));
  }

  private void compare(String... expected) throws Exception {
    Gdal.python(folder, SCRIPT, comparisons.toArray(String[]::new)).succeeds(expected);
  }

  @Test
  void whatGdalWroteComesBackWithOnlyItsCoordinatesChanged() throws Exception {
    Gdal.python(folder, SCRIPT, "write").succeeds();
    convert(path("given.geojson"), "zone.geojson", "EPSG:32635", "--allow-outside");
    convert(path("given.geojson"), "north-first.geojson", "EPSG:4038");
    convert(path("given.geojson"), "city.json", "+proj=tmerc +lon_0=33.5 +x_0=9 +datum=WGS84");
    convert(path("given.geojsons"), "sequence.geojson", "EPSG:3857");
    convert(path("given.parquet"), "parquet.geojson", "EPSG:3857");
    compare("zone.geojson: 9 features of parcels", "sequence.geojson: 9", "parquet.geojson: 9");
  }

  @Test
  void realParcelsGoThereAndBack() throws Exception {
    Path source = Checkout.shared("public/cadastre/cadastre-91216-parcelles.json");
    convert(source.toString(), "there.geojson", "EPSG:32631");
    convert(path("there.geojson"), "back.geojson", "EPSG:4326");
    compare("there.geojson: 4241 features", "back.geojson: 4241 features");
    convert(path("there.geojson"), "rounded.geojson", "EPSG:4326", "--decimals", "7");
    assertThat(read("rounded.geojson").replaceAll("\\s", ""))
        .isEqualTo(Files.readString(source).replaceAll("\\s", ""));
  }
}
