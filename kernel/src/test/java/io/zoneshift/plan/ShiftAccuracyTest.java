package io.zoneshift.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.definition.DefinitionFiles;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftAccuracyTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:28407 | EPSG:28406 | |
          EPSG:28407 | EPSG:4326 | EPSG:5044 | 3 m (EPSG:5044)
          EPSG:4326 | EPSG:28407 | EPSG:5044 | 3 m (EPSG:5044)
          EPSG:28407 | EPSG:4326 | helmert:25,-141,-78 | unknown (the shift given as via states none)
          """)
  void aPlanStatesItsShiftsAccuracy(
      String from, String to, @Nullable String via, @Nullable String expected) {
    Request request =
        Request.parse(
            from, to, via == null ? Map.of() : Map.of("via", via), DefinitionFiles.FORBIDDEN);
    assertThat(Plan.of(request).shiftAccuracy().map(Object::toString).orElse(null))
        .isEqualTo(expected);
  }
}
