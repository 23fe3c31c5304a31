package io.zoneshift.geodesy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Transform;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Reference;
import java.util.Map;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionsTest {
  private static ProjectedCrs crs(String spelling) {
    return (ProjectedCrs) CrsParser.parse(spelling);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lambert", "ups/", "EPSG:3857", "EPSG:5514", "EPSG:2154"})
  void referenceRowsAreReproduced(String kind) {
    assertThat(Reference.table("transforms.csv"))
        .filteredOn(line -> line.text("via").isEmpty() && line.cells().toString().contains(kind))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              Crs target = Crs.parse(line.text("target"));
              double[] point = {line.number("in1"), line.number("in2")};
              double[] expected = {line.number("out1"), line.number("out2")};
              Transform.between(Crs.parse(line.text("source")), target, Map.of("method", "exact"))
                  .apply(point);
              assertThat(Reference.distance(expected, point, target.fields().contains("lon")))
                  .isLessThan(line.number("tolerance_m"));
            });
  }

  /** Variants that PROJ lacks, by the worked examples of IOGP's Guidance Note 7-2. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:31300, 5.807370278, 50.6795725, 251763.20, 153034.13",
    "EPSG:2985, 140.0714, -66.605227778, 303169.52, 244055.72"
  })
  void guidanceNoteExamples(String code, double lon, double lat, double east, double north) {
    double[] point = {lon, lat};
    assertThat(crs(code).projection().forward(point)).isTrue();
    crs(code).axes().fromMetres(point);
    assertThat(point).containsExactly(new double[] {east, north}, within(0.01));
  }

  /** Against short geodesics, all over the globe. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2154",
        "3112",
        "3395",
        "3031",
        "3413",
        "2985",
        "5514",
        "2056",
        "3375",
        "+proj=omerc +lat_0=-20 +lonc=30 +alpha=130 +ellps=krass",
        "+proj=stere +lat_0=52 +lon_0=19 +ellps=krass"
      })
  void distortionIsTheDerivativeAndSmoothPlacesHaveNoJump(String code) {
    Ellipsoid earth = crs(code).datum().ellipsoid();
    Geodesic geodesic = new Geodesic(earth.semiMajorAxis(), earth.flattening());
    Projection projection = crs(code).projection();
    Random random = new Random(1);
    int smooth = 0;
    for (int i = 0; i < 2000; i++) {
      double lon = random.nextDouble(-180, 180);
      double lat = random.nextDouble(-80, 80);
      if (projection.isSmoothAround(lon, lat, 200_000)) {
        smooth++;
        double azimuth = random.nextDouble(360);
        Distortion distortion = projection.distortion(lon, lat);
        double[] near = chord(projection, geodesic, lon, lat, azimuth, 10);
        assertThat(Math.hypot(near[0], near[1]) / 20 / distortion.scale())
            .isCloseTo(1, within(1e-8));
        double bearing = Degrees.atan2(near[0], near[1]);
        assertThat(Longitudes.normalize(azimuth - bearing - distortion.convergence()))
            .isCloseTo(0, within(1e-6));
        double[] far = chord(projection, geodesic, lon, lat, azimuth, 200_000);
        assertThat(Math.hypot(far[0], far[1]) / 400_000 / distortion.scale()).isBetween(0.9, 1.1);
        double[] point = {lon, lat};
        assertThat(projection.forward(point) && projection.inverse(point)).isTrue();
        assertThat(Reference.distance(point, new double[] {lon, lat}, true)).isLessThan(5e-8);
      }
    }
    assertThat(smooth).isGreaterThan(500);
  }

  private static double[] chord(
      Projection projection,
      Geodesic geodesic,
      double lon,
      double lat,
      double azimuth,
      double half) {
    GeodesicData ahead = geodesic.Direct(lat, lon, azimuth, half);
    GeodesicData behind = geodesic.Direct(lat, lon, azimuth, -half);
    double[] to = {ahead.lon2, ahead.lat2};
    double[] from = {behind.lon2, behind.lat2};
    assertThat(projection.forward(to) && projection.forward(from)).isTrue();
    return new double[] {to[0] - from[0], to[1] - from[1]};
  }

  @ParameterizedTest
  @CsvSource({"2154, 90", "31370, 90", "3112, -90", "wgs84/ups/n, 90", "wgs84/ups/s, -90"})
  void theNearPoleIsInTheDomainAndTheFarOneIsNot(String code, double pole) {
    Projection projection = crs(code).projection();
    double[] point = {10, pole};
    assertThat(projection.forward(point) && projection.inverse(point)).isTrue();
    assertThat(point[1]).isEqualTo(pole);
    assertThat(projection.isSmoothAround(10, pole * 0.999, 17_000)).isFalse();
    assertThat(projection.forward(new double[] {10, -pole})).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2154, 0, 9e6", "3857, 20037600, 0", "3857, 0, 1e8", "5514, 0, 1e6", "3031, 1e13, 0"})
  void aPlaceThatNoPointMapsToIsRefused(String code, double east, double north) {
    assertThat(crs(code).projection().inverse(new double[] {east, north})).isFalse();
  }
}
