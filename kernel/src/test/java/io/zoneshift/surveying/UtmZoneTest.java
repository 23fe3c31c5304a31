package io.zoneshift.surveying;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UtmZoneTest {
  @ParameterizedTest
  @CsvSource({
    "-180,0,1n",
    "180,-1,1s",
    "179.9,0,60n",
    "359,10,30n",
    "6,50,32n",
    "5.9,55.9,31n",
    "3,56,32n",
    "2.9,60,31n",
    "5,64,31n",
    "8.9,72,31n",
    "9,72,33n",
    "20.9,83.9,33n",
    "21,75,35n",
    "33,75,37n",
    "42,75,38n",
    "-0.1,75,30n",
    "8,71.9,32n",
    "10,-80,32s",
    "10,-80.1,0s",
    "10,84,0n"
  })
  void choosesTheStandardZone(double lon, double lat, String expected) {
    UtmZone zone = UtmZone.of(lon, lat);
    assertThat(zone.number() + (zone.north() ? "n" : "s")).isEqualTo(expected);
  }
}
