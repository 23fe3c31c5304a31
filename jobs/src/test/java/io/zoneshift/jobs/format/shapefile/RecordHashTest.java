package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A printed cell hashes as its padded form does, and as no other value. */
class RecordHashTest {
  private static long hashOf(String cell) {
    return RecordHash.mixPrinted(0, cell.getBytes(US_ASCII), 0, cell.length());
  }

  @ParameterizedTest
  @CsvSource({
    "12, '  12.000', 120",
    "120, ' 120.0', 12",
    "0.5, ' 0.50', 5",
    "0.05, ' 0.050', 0.5",
    "A10, 'A10  ', A1",
    "'', 00000000, 20200110"
  })
  void onlyPaddingIsPassedOver(String printed, String padded, String other) {
    assertThat(hashOf(printed)).isEqualTo(hashOf(padded)).isNotEqualTo(hashOf(other));
  }
}
