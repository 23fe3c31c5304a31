package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Shapefiles that GDAL and others wrote, and ours as GDAL reads them. */
class ShapefileIT extends JobTest {
  private Outcome gdal(String... arguments) throws Exception {
    return Gdal.python(folder, "shapefile_check.py", arguments);
  }

  @Test
  void gdalFindsEveryShapeAndAttributeAgain() throws Exception {
    gdal("write", "in").succeeds();
    run("convert --input ~/in --output ~/copied --format same --to EPSG:28407").succeeds();
    gdal("check", "in", "copied", "copied").succeeds("Checked 16 Shapefiles");
    assertThat(folder.resolve("copied/polygon.dbf"))
        .hasSameBinaryContentAs(folder.resolve("in/polygon.dbf"));

    Files.createDirectory(folder.resolve("anew"));
    for (String name : list("in").stream().filter(own -> own.endsWith(".shp")).toList()) {
      String between = "~/" + name + ".parquet";
      run("convert --input ~/in/%s --output %s --to EPSG:28407 --layout keep"
              .formatted(name, between))
          .succeeds();
      run("convert --input %s --output ~/anew/%s --to EPSG:28407".formatted(between, name))
          .succeeds();
    }
    run("convert --input ~/in/all.zip --output ~/anew/all.zip --to EPSG:28407").succeeds();
    gdal("check", "in", "anew", "anew").succeeds("Checked 16 Shapefiles");
  }

  @Test
  void everyPublicSampleConvertsOrIsRefusedForItsReason() throws IOException {
    List<Path> samples;
    try (Stream<Path> files = Files.walk(Checkout.shared("public/formats/shp"))) {
      samples = files.filter(file -> file.toString().matches(".*\\.(shp|zip|dbf)")).toList();
    }
    assertThat(samples).isNotEmpty();
    for (Path sample : samples) {
      if (sample.toString().endsWith(".dbf")) {
        run("inspect --input " + sample).expect(3, "holds no shapes");
        continue;
      }
      String convert = "convert --input " + sample + " --output ~/" + samples.indexOf(sample);
      String stem = sample.toString().replaceFirst("\\.(shp|zip)$", "");
      if (stem.endsWith("/poly")) {
        // Its .prj names the British grid, on which its northings of 4,765 km are past the pole.
        run(convert + ".shp --to EPSG:4277").expect(3, "10 outside_domain", "beyond a pole");
        continue;
      }
      // Where a sample names no CRS, Web Mercator takes its numbers, whatever they are.
      boolean named = Files.exists(Path.of(stem + ".prj"));
      String flags = named ? " --to EPSG:4269" : " --from EPSG:3857 --to EPSG:4326";
      run(convert + ".shp" + flags).succeeds();
      run(convert + ".csv" + flags).succeeds();
    }
  }
}
