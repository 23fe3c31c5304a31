package io.zoneshift.acceptance;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our GeoParquet, held against its specification by other readers. */
class GeoParquetIT extends JobTest {
  private Outcome python(String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Distribution.of("PEERS_PREFIX").prefix().resolve("bin/python").toString());
    command.add(Checkout.root().resolve("acceptance/geoparquet_check.py").toString());
    command.addAll(List.of(arguments));
    return Child.run(folder, Map.of("PROJ_NETWORK", "OFF"), command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EPSG:32637",
        "+proj=tmerc +lon_0=38.48 +x_0=2250000 +y_0=-5612900 +ellps=krass"
            + " +towgs84=23.57,-140.95,-79.8"
      })
  void ewkbWithEmptiesBecomesGeoParquet(String target) throws Exception {
    python("write", "in.parquet").succeeds();
    List<String> command =
        new ArrayList<>(words("convert --input ~/in.parquet --output ~/out --from 4326 --to"));
    command.add(target);
    run(command, "", line -> {}).succeeds("Converted 7 rows");
    python("check", "out", target).succeeds("Checked");
  }
}
