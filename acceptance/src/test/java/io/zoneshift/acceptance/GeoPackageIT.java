package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GDAL writes GeoPackages, and reads and validates ours. */
class GeoPackageIT extends JobTest {
  private void gdal(String... arguments) throws Exception {
    Gdal.python(folder, "geopackage_check.py", arguments).succeeds("Done");
  }

  @ParameterizedTest
  @CsvSource({"1.2, EPSG:28407", "1.4, EPSG:2584"})
  void everyLayerIsKept(String version, String target) throws Exception {
    gdal("write", "in.gpkg", version);
    run("convert --input ~/in.gpkg --output ~/out.gpkg --to " + target).succeeds();
    gdal("check", "in.gpkg", "out.gpkg", target);
  }

  @Test
  void aNewFileHasEveryTypeAndKey() throws Exception {
    gdal("write", "in.gpkg", "1.4");
    run("convert --input ~/in.gpkg --layer arcs --output ~/arcs --layout keep --to 28406").succeeds();
    run("convert --input ~/arcs --output ~/arcs.gpkg --to 28407").succeeds();
    gdal("check", "in.gpkg", "arcs.gpkg", "EPSG:28407", "arcs");

    write("points.csv", "id,lon,lat,h_ell\n007,35.5,49.3,120.5\n");
    run("convert --input ~/points.csv --output ~/heights.gpkg --from 4979 --to 4979").succeeds();
    run("convert --input ~/in.gpkg --layer marks --output-layer Marks --rename geom=shape,fid=id --keep-source --output ~/marks.gpkg --to 28407")
        .succeeds();
    gdal("validate", "heights.gpkg", "marks.gpkg");
  }

  @Test
  void publicSamplesConvert() throws Exception {
    Path samples = Checkout.shared("public/formats/gpkg");
    // Only this one has a CRS.
    Map<String, String> flags = Map.of("poly_golden_gpkg_1_4.gpkg", " --to 4277");
    List<String> outputs = new ArrayList<>(List.of("validate"));
    for (String name : samples.toFile().list()) {
      run("convert --allow-empty --input %s --output ~/%s%s"
              .formatted(samples.resolve(name), name, flags.getOrDefault(name, " --from 4326 --to 3857")))
          .succeeds();
      outputs.add(name);
    }
    assertThat(outputs).hasSizeGreaterThan(6);
    gdal(outputs.toArray(String[]::new));
  }
}
