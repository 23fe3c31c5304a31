package io.zoneshift.tile;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Reference;
import org.junit.jupiter.api.Test;

class TileSeriesTest {
  private static final double CORNER = 12_000 * Math.sqrt(2);

  @Test
  void eachTermAgreesWithThirtyDigitArithmeticAtTheCorner() {
    for (Reference.Line line : Reference.table("tiles.csv")) {
      ProjectedCrs source = (ProjectedCrs) CrsParser.parse(line.text("source"));
      long id = TileId.containing(source.zone().number(), line.number("row"), line.number("col"));
      FittedSeries fit =
          new TileSeries(source, CrsParser.parse(line.text("target"))).fit(id).orElseThrow();
      for (int k = 0; k < Series.TERMS; k++) {
        double difference =
            Math.hypot(
                fit.series().realParts()[k] - line.number("c" + k + "_re"),
                fit.series().imaginaryParts()[k] - line.number("c" + k + "_im"));
        assertThat(difference * Math.pow(CORNER, k)).as("c%d of %s", k, line).isLessThan(1e-7);
      }
      assertThat(fit.maxError()).isLessThan(2e-8);
    }
  }

  @Test
  void aTileOfAnotherZoneOrBeyondThePoleHasNoSeries() {
    TileSeries series = new TileSeries(CrsParser.parse("EPSG:28406"), CrsParser.parse("sk42/gk3"));
    assertThat(series.fit(652275007)).isPresent();
    assertThat(series.fit(752275007)).isEmpty();
    assertThat(series.fit(659995007)).isEmpty();
    assertThat(series.fit(-1)).isEmpty();
  }
}
