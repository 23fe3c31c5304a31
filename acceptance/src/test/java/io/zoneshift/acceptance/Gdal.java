package io.zoneshift.acceptance;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** GDAL and its Python, in the conda environment that GDAL_PREFIX names. */
final class Gdal {
  private Gdal() {}

  /** Runs a script of the acceptance module in a folder. */
  static Outcome python(Path folder, String script, String... arguments)
      throws IOException, InterruptedException {
    Path prefix = Distribution.of("GDAL_PREFIX").prefix();
    List<String> command =
        new ArrayList<>(
            List.of(
                prefix.resolve("bin/python").toString(),
                "-B",
                Checkout.root().resolve("acceptance").resolve(script).toString()));
    command.addAll(List.of(arguments));
    Map<String, String> environment =
        Map.of(
            "PROJ_NETWORK", "OFF",
            "PROJ_DATA", prefix.resolve("share/proj").toString(),
            "GDAL_DATA", prefix.resolve("share/gdal").toString(),
            "GDAL_DRIVER_PATH", prefix.resolve("lib/gdalplugins").toString());
    return Child.run(folder, environment, command);
  }
}
