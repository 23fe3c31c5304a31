package io.zoneshift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.zoneshift.testing.Reference;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformTest {
  private static Transform transform(String from, String to, String... options) {
    Map<String, String> map = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      map.put(options[i], options[i + 1]);
    }
    return Transform.between(Crs.parse(from), Crs.parse(to), map);
  }

  private static double[] image(Transform transform, double east, double north) {
    double[] point = {east, north};
    assertThat(transform.apply(point)).isEqualTo(Status.OK);
    return point;
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile", "exact"})
  void zoneChangesAreWithinAMicrometreOfProj(String method) {
    assertThat(Reference.zoneChanges()).hasSize(760);
    for (Reference.Line line : Reference.zoneChanges()) {
      Transform transform = transform(line.text("source"), line.text("target"), "method", method);
      double[] found = image(transform, line.number("in1"), line.number("in2"));
      double[] expected = {line.number("out1"), line.number("out2")};
      assertThat(Reference.distance(expected, found, line.text("target").endsWith("lonlat")))
          .as("%s", line)
          .isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          EPSG:28406,          EPSG:28407,     NaN,          5463809,  NOT_A_NUMBER
          EPSG:28406,          EPSG:28407,     6684481,      Infinity, NOT_A_NUMBER
          EPSG:28406,          EPSG:28407,     7684481,      5463809,  WRONG_ZONE
          EPSG:28406,          EPSG:28407,     684481,       5463809,  WRONG_ZONE
          EPSG:28406,          EPSG:28407,     7000000,      5463809,  WRONG_ZONE
          EPSG:28406,          EPSG:28407,     6999999.999,  5463809,  OK
          EPSG:28406,          EPSG:28407,     6300000,      5463809,  WRONG_ZONE
          sk42/gk6,            sk42/gk3,       684481,       5463809,  WRONG_ZONE
          sk42/gk6,            sk42/gk3,       61684481,     5463809,  WRONG_ZONE
          sk42/gk6,            sk42/gk3,       -6684481,     5463809,  WRONG_ZONE
          sk42/gk6,            sk42/gk3,       1e300,        5463809,  WRONG_ZONE
          sk42/gk6/6/noprefix, sk42/gk3,       6684481,      5463809,  WRONG_ZONE
          sk42/gk6/8/noprefix, sk42/gk3,       7400000,      6163809,  WRONG_ZONE
          EPSG:28467,          EPSG:4284,      20000,        12000,    OUTSIDE_AREA
          EPSG:4284,           EPSG:28406,     33,           10,       OUTSIDE_AREA
          sk42/lonlat,         sk42/gk6,       -60,          -30,      OUTSIDE_AREA
          sk42/gk6,            sk42/gk6,       6500000,      1000000,  OUTSIDE_AREA
          sk42/lonlat,         sk42/gk6,       33,           91,       OUTSIDE_DOMAIN
          sk42/lonlat,         sk42/lonlat,    500000,       50,       OUTSIDE_DOMAIN
          cgcs2000/gk3,        cgcs2000/gk6,   3751508,      39438683, OUTSIDE_DOMAIN
          wgs84/utm/36n,       wgs84/utm/35n,  500000,       1e300,    OUTSIDE_DOMAIN
          wgs84/utm/36n,       wgs84/utm/6n,   500000,       5000000,  OUTSIDE_DOMAIN
          wgs84/lonlat,        wgs84/utm/31n,  93,           0,        OUTSIDE_DOMAIN
          wgs84/lonlat,        wgs84/utm/31n,  -170,         90,       OK
          EPSG:5887,           EPSG:5886,      2010000,      3300000,  OK
          """)
  void bothMethodsGiveEachPointItsStatus(
      String from, String to, double east, double north, Status expected) {
    for (String method : List.of("tile", "exact")) {
      double[] point = {east, north};
      assertThat(transform(from, to, "method", method).apply(point)).isEqualTo(expected);
      assertThat(Double.isNaN(point[0]) && Double.isNaN(point[1])).isEqualTo(expected != Status.OK);
    }
  }

  @Test
  void allowOutsideLiftsAreasAndFixedPrefixesOnly() {
    String[] allow = {"allow-outside", "true"};
    assertThat(image(transform("EPSG:28406", "EPSG:28407", allow), 6300000, 5463809)[0])
        .isLessThan(7e6);
    assertThat(image(transform("EPSG:28467", "EPSG:4284", allow), 20000, 12000)[1]).isLessThan(1);
    assertThat(transform("sk42/gk6", "sk42/gk3", allow).apply(new double[] {684481, 5463809}))
        .isEqualTo(Status.WRONG_ZONE);
  }

  @ParameterizedTest
  @CsvSource({
    "gk6, 30, 6",
    "gk6, 29.999999999995, 6",
    "gk6, 29.9999999999, 5",
    "gk6, 0, 1",
    "gk6, -0.1, 60",
    "gk6, 180, 31",
    "gk6, 359, 60",
    "gk3, 0, 120",
    "gk3, 1.5, 1",
    "gk3, -1.5, 120",
    "gk3, -1.6, 119",
    "gk3, 118.5, 40"
  })
  void aBoundaryMeridianBelongsToTheEasternZone(String system, double lon, int zone) {
    double[] point = image(transform("wgs84/lonlat", "wgs84/" + system), lon, -40);
    assertThat((int) (point[0] / 1e6)).isEqualTo(zone);
    assertThat(point[1]).isNegative();
  }

  @Test
  void longitudesComeOutFromMinus180() {
    assertThat(image(transform("wgs84/lonlat", "EPSG:4326"), 180, 5)).containsExactly(-180, 5);
    assertThat(image(transform("wgs84/gk3/60", "wgs84/lonlat"), 60500000, 0))
        .containsExactly(-180, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile", "exact"})
  void aSystemConvertedToItselfKeepsItsBits(String method) {
    for (String crs : List.of("EPSG:28406", "sk42/gk6")) {
      // In the overlap, where choosing by longitude would move it to zone 7.
      assertThat(image(transform(crs, crs, "method", method), 6767066.754, 5721207.325))
          .containsExactly(6767066.754, 5721207.325);
    }
    assertThat(image(transform("wgs84/utm/36n", "EPSG:32636", "method", method), 400000.1, 0.1))
        .containsExactly(400000.1, 0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:2435, EPSG:4547",
    "EPSG:21460, EPSG:4326",
    "sk42/gk6, sk95/gk6",
    "sk42/gk6, beijing54/gk6",
    "etrs89/lonlat, wgs84/lonlat",
    "EPSG:28406, +proj=longlat +ellps=krass",
    "+proj=longlat +ellps=GRS80, +proj=longlat +ellps=WGS84"
  })
  void unlikeDatumsAreRefusedUntilViaIsNone(String from, String to) {
    assertThatThrownBy(() -> Transform.between(from, to)).hasMessageContaining("--via none");
    assertThat(transform(from, to, "via", "none").explain()).contains("accuracy unknown");
  }

  @Test
  void viaNoneKeepsLongitudeAndLatitudeAcrossEllipsoids() {
    // The reference's 33.934720383, 49.598807365, on Krasovsky's ellipsoid.
    double[] found =
        image(
            transform("sk42/gk6", "wgs84/lonlat", "via", "none"),
            6567572.148743008,
            5496740.735238478);
    assertThat(found).containsExactly(new double[] {33.934720383, 49.598807365}, within(1e-11));
    assertThat(transform("sk42/gk6", "wgs84/gk6", "via", "none").explain()).contains("polynomial");
  }

  @ParameterizedTest
  @CsvSource({
    "method, fast, hunger",
    "tolerance, 0, above 0",
    "tolerance, 1mm, metres",
    "via, EPSG:5044, Pulkovo 1942 to WGS 84",
    "via, geoid, no datum shift",
    "height, geoid, ellipsoidal",
    "allow-outside, yes, true or false",
    "allow_outside, true, allow-outside"
  })
  void aWrongOptionIsNamed(String name, String value, String advice) {
    assertThatThrownBy(() -> transform("EPSG:28406", "EPSG:28407", name, value))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(name, advice);
  }

  @Test
  void arraysGiveEachPointItsStatus() {
    Transform transform = Transform.between("EPSG:28406", "EPSG:28407");
    double[] east = {6684481.472, 7684481.472};
    double[] north = {5463809.24, 5463809.24};
    byte[] statuses = new byte[2];
    assertThat(transform.apply(east, north, statuses)).isEqualTo(1);
    assertThat(east[0]).isCloseTo(7247929.58671517, within(1e-6));
    assertThat(north[1]).isNaN();
    assertThat(Status.ofCode(statuses[1]).label()).isEqualTo("wrong_zone");
    assertThatThrownBy(() -> transform.apply(east, north, new byte[1]))
        .hasMessageContaining("length");
  }

  @Test
  void aPointAllocatesNothingOnceItsTileIsBuilt() {
    Transform transform = transform("EPSG:28406", "EPSG:32636", "via", "EPSG:5044");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] point = image(transform, 6684481, 5463809);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 2_000; i++) {
      point[0] = 6684481;
      point[1] = 5463809;
      transform.apply(point);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }
}
