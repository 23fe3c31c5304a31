package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    run("convert --input ~/in.gpkg --layer arcs --output ~/arcs --layout keep --to 28406")
        .succeeds();
    run("convert --input ~/arcs --output ~/arcs.gpkg --to 28407").succeeds();
    gdal("check", "in.gpkg", "arcs.gpkg", "EPSG:28407", "arcs");

    write("points.csv", "id,lon,lat,h_ell\n007,35.5,49.3,120.5\n");
    run("convert --input ~/points.csv --output ~/heights.gpkg --from 4979 --to 4979").succeeds();
    run("convert --input ~/in.gpkg --layer marks --output-layer Marks --rename geom=shape,fid=id --keep-source --output ~/marks.gpkg --to 28407")
        .succeeds();
    gdal("validate", "heights.gpkg", "marks.gpkg");
  }

  @Test
  void publicSamplesConvertOrAreTrulyRefused() throws Exception {
    Path samples = Checkout.shared("public/formats/gpkg");
    List<String> outputs = new ArrayList<>(List.of("validate"));
    for (String name : samples.toFile().list()) {
      String command =
          "convert --allow-empty --input " + samples.resolve(name) + " --output ~/" + name;
      if (name.startsWith("poly_golden")) {
        // It alone has a CRS, the British grid, on which its northings lie past the pole.
        run(command + " --to 4277").expect(3, "beyond a pole");
      } else {
        run(command + " --from 4326 --to 3857").succeeds();
        outputs.add(name);
      }
    }
    assertThat(outputs).hasSizeGreaterThan(5);
    gdal(outputs.toArray(String[]::new));
  }
}
