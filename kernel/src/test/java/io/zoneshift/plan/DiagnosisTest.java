package io.zoneshift.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.definition.DefinitionFiles;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:4526           | EPSG:4527     | 39438683.652 | 3751508 | carries zone 39, but --from EPSG:4526 is zone 38. If the points are in zone 39 use --from EPSG:4527; if they mix zones use --from cgcs2000/gk3;
          EPSG:28406          | EPSG:28407    | 684481       | 5463809 | use --from sk42/gk6/6/noprefix
          sk42/gk6            | sk42/gk3      | 684481       | 5463809 | --from sk42/gk6/ZONE/noprefix
          sk42/gk6/6/noprefix | sk42/gk3      | 6684481      | 5463809 | carries a prefix
          EPSG:28406          | EPSG:28407    | 6300000      | 5463809 | in its own zone use --to sk42/gk6
          EPSG:28406          | EPSG:28407    | 5463809      | 6684481 | other way round
          EPSG:2393           | EPSG:2392     | 2868955      | 6595772 | --allow-outside
          EPSG:28467          | EPSG:4284     | 20000        | 12000   | km from the area of use of EPSG:28467
          wgs84/lonlat        | wgs84/utm/36n | 33           | 91      | latitudes end at 90
          wgs84/lonlat        | wgs84/utm/1n  | -90          | 1       | meridian of wgs84/utm/1n
          """)
  void saysWhatWasFoundAndWhatToType(
      String from, String to, double east, double north, String text) {
    Request request = Request.parse(from, to, Map.of(), DefinitionFiles.FORBIDDEN);
    byte status = Plan.of(request).transform().apply(new double[] {east, north});
    assertThat(Diagnosis.forCommand(request).of(new double[] {east, north}, status)).contains(text);
  }
}
