package io.zoneshift.surveying;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Reference;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionsTest {
  private static final ReferenceSystem ZONE_6 = CrsParser.parse("sk42/gk6/6");
  private static final Reductions KRASOVSKY = Reductions.on(ZONE_6.datum().ellipsoid());

  @Test
  void agreesWithGeographicLibAndProj() {
    for (Reference.Line row : Reference.table("reductions.csv")) {
      Reductions reductions = Reductions.on(CrsParser.parse(row.text("crs")).datum().ellipsoid());
      Station a = corner(row, "a");
      Station b = corner(row, "b");
      SurveyLine line = reductions.line(a, b);
      assertThat(line.geodesic()).isCloseTo(row.number("geodesic_m"), within(1e-4));
      assertThat(line.chord()).isCloseTo(row.number("chord_m"), within(1e-4));
      assertThat(line.azimuth()).isCloseTo(row.number("azimuth_deg"), within(1e-7));
      assertThat(line.bearing()).isCloseTo(row.number("bearing_deg"), within(1e-7));
      assertThat(line.deltaAb() * 3600).isCloseTo(row.number("delta_ab_arcsec"), within(1e-3));
      assertThat(line.deltaBa() * 3600).isCloseTo(row.number("delta_ba_arcsec"), within(1e-3));
      assertThat(line.reduceDistance(row.number("geodesic_m")))
          .isCloseTo(row.number("chord_m"), within(1e-4));
      assertThat(line.reduceAzimuth(row.number("azimuth_deg")))
          .isCloseTo(row.number("bearing_deg"), within(1e-7));
      Station c = corner(row, "c");
      assertThat(List.of(reductions.excess(a, b, c), reductions.excess(c, b, a)))
          .allSatisfy(
              excess ->
                  assertThat(excess.orElseThrow() * 3600)
                      .isCloseTo(row.number("excess_arcsec"), within(1e-3)));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 9.9, 10.1, 1000, 40_000})
  void agreesWithTheCoursebookAtAnyLength(double north) {
    double ya = 150_000;
    double yb = ya + north / 2;
    Station a = inZone6(ya, 5_400_000);
    Station b = inZone6(yb, 5_400_000 + north);
    double r2 = Math.pow(Coursebook.meanRadius((a.lat() + b.lat()) / 2), 2);
    double third = Math.toDegrees(1 / (2 * r2)) / 3;
    double ym2 = Math.pow((ya + yb) / 2, 2);
    double scale =
        1 + ym2 / (2 * r2) + Math.pow(yb - ya, 2) / (24 * r2) + ym2 * ym2 / (24 * r2 * r2);
    // The book's 0.02" at 60 km, in proportion.
    Offset<Double> angle = within(0.02 / 3600 * north / 60_000 + 5e-8 * Math.min(1, north));

    SurveyLine line = KRASOVSKY.line(a, b);

    assertThat(line.deltaAb()).isCloseTo(-third * north * (2 * ya + yb), angle);
    assertThat(line.deltaBa()).isCloseTo(third * north * (ya + 2 * yb), angle);
    assertThat(line.reduceDistance(60_000)).isCloseTo(60_000 * scale, within(5e-4));
  }

  @Test
  void coincidentPointsHaveNoDirectionAndNoExcess() {
    Station a = inZone6(150_000, 5_400_000);
    SurveyLine line = KRASOVSKY.line(a, a);
    assertThat(line.geodesic()).isZero();
    assertThat(line.azimuth()).isNaN();
    assertThat(line.reduceAzimuth(90)).isEqualTo(90 - a.distortion().convergence());
    assertThat(KRASOVSKY.excess(a, a, inZone6(0, 5_000_000)).orElseThrow())
        .isCloseTo(0, within(1e-12));
  }

  @Test
  void aTriangleOnASphereHasTheExcessOfItsArea() {
    ReferenceSystem crs = CrsParser.parse("+proj=tmerc +R=6371000 +units=m");
    Reductions sphere = Reductions.on(crs.datum().ellipsoid());
    double eighth = 6_371_000 * Math.PI / 4;
    Station origin = Station.on(crs, 0, 0).orElseThrow();
    Station north = Station.on(crs, 0, eighth).orElseThrow();
    Station east = Station.on(crs, 6_371_000 * Math.log(1 + Math.sqrt(2)), 0).orElseThrow();
    // A right triangle with legs of 45°: tan(E/2) = tan²(22.5°).
    double excess = 2 * Math.toDegrees(Math.atan(Math.pow(Math.tan(Math.PI / 8), 2)));
    assertThat(sphere.excess(origin, north, east).orElseThrow()).isCloseTo(excess, within(1e-10));
    assertThat(sphere.excess(Station.on(crs, 0, -1.5 * eighth).orElseThrow(), north, east))
        .isEmpty();
  }

  private static Station inZone6(double east, double north) {
    return Station.on(ZONE_6, 6_500_000 + east, north).orElseThrow();
  }

  private static Station corner(Reference.Line row, String name) {
    return Station.on(
            CrsParser.parse(row.text("crs")),
            row.number("easting_" + name),
            row.number("northing_" + name))
        .orElseThrow();
  }
}
