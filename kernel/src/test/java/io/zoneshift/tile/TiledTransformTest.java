package io.zoneshift.tile;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.zoneshift.Transform;
import io.zoneshift.chain.Chain;
import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.exact.Chains;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Reference;
import io.zoneshift.via.Route;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiledTransformTest {
  private static TiledTransform tiled(String from, String to, double tolerance) {
    return new TiledTransform(
        CrsParser.parse(from), CrsParser.parse(to), new Chains(Route.NONE, true, false), tolerance);
  }

  private static Chain exact(String from, String to) {
    return Chains.between(CrsParser.parse(from), CrsParser.parse(to), true);
  }

  private static double[] image(PointTransform transform, double east, double north) {
    double[] point = {east, north};
    transform.apply(point);
    return point;
  }

  private static void assertAgree(PointTransform tiled, Chain exact, double east, double north) {
    double[] found = {east, north};
    double[] expected = {east, north};
    byte status = exact.apply(expected);
    assertThat(tiled.apply(found)).as("%s %s", east, north).isEqualTo(status);
    if (status == StatusCode.OK) {
      assertThat(Reference.distance(expected, found, false))
          .as("%s %s", east, north)
          .isLessThan(1e-6);
    }
  }

  /** From pole to pole and beyond, and past both ends of the prefix. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:28406, EPSG:28407, 6500000", "sk42/gk6, sk42/gk3, 6500000",
        "wgs84/gk3, wgs84/gk6, 120500000",
    "wgs84/gk6, wgs84/gk3, 60500000", "wgs84/utm/60n, wgs84/gk6, 500000",
        "wgs84/utm/31n, wgs84/utm/40s, 500000",
    "EPSG:2046, EPSG:2047, 0", "EPSG:2222, EPSG:26949, 700000", "EPSG:2222, EPSG:26912, 700000",
    "wgs84/utm/31n, +proj=tmerc +lon_0=6 +axis=wnu +datum=WGS84, 500000"
  })
  void agreesWithTheExactChainOnStatusAndPlace(String from, String to, double falseEasting) {
    TiledTransform tiled = tiled(from, to, 1e-6);
    Chain exact = exact(from, to);
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 10_000; i++) {
      assertAgree(
          tiled,
          exact,
          falseEasting + random.nextDouble(-6e5, 6e5),
          random.nextDouble(-1.01e7, 1.01e7));
    }
  }

  @Property(seed = "5")
  void picksTheExactChainsZoneBesideABoundary(
      @ForAll @DoubleRange(min = -89, max = 89) @Scale(4) double lat,
      @ForAll @IntRange(min = -13, max = -1) int exponent) {
    TiledTransform tiled = tiled("wgs84/gk6", "wgs84/gk3", 1e-6);
    Chain toPlane = exact("wgs84/lonlat", "wgs84/gk6");
    Chain exact = exact("wgs84/gk6", "wgs84/gk3");
    for (double boundary : new double[] {31.5, -1.5, 178.5}) {
      for (int side = -1; side <= 1; side++) {
        double[] point = image(toPlane, boundary + side * Math.pow(10, exponent), lat);
        assertAgree(tiled, exact, point[0], point[1]);
      }
    }
  }

  @Test
  void aTileAcrossAZoneBoundaryKeepsItsSeries() {
    double[] point = image(exact("sk42/lonlat", "sk42/gk6"), 31.49, 50);
    long id = TileGrid.of(CrsParser.parse("sk42/gk6")).tileOf(point[0], point[1]);
    Tile tile = tiled("sk42/gk6", "sk42/gk3", 1e-6).tiles().get(id);
    assertThat(tile).isInstanceOf(AtZoneBoundary.class);
    assertThat(tile.patchAt(point[0], point[1]).easting(point[0], point[1]))
        .isBetween(10.5e6, 11e6);
  }

  @ParameterizedTest
  @CsvSource({"EPSG:28406, EPSG:28407, 6500000", "wgs84/gk3/119, wgs84/gk3/120, 119500000"})
  void pointsAMillimetreApartShowNoStepAtATileEdge(String from, String to, double falseEasting) {
    TiledTransform tiled = tiled(from, to, 1e-6);
    Chain exact = exact(from, to);
    SplittableRandom random = new SplittableRandom(6);
    for (int i = 0; i < 5_000; i++) {
      double east = falseEasting + 24_000 * random.nextInt(2, 9);
      double north = 24_000 * random.nextInt(200, 320);
      double along = random.nextDouble(24_000);
      double[] a =
          i % 2 == 0
              ? new double[] {east - 5e-4, north + along}
              : new double[] {east + along, north - 5e-4};
      double[] b =
          i % 2 == 0 ? new double[] {east + 5e-4, a[1]} : new double[] {a[0], north + 5e-4};
      double[] step = new double[2];
      for (int axis = 0; axis < 2; axis++) {
        step[axis] =
            (image(tiled, b[0], b[1])[axis] - image(tiled, a[0], a[1])[axis])
                - (image(exact, b[0], b[1])[axis] - image(exact, a[0], a[1])[axis]);
      }
      assertThat(Math.hypot(step[0], step[1])).isLessThan(1e-7);
    }
  }

  @Test
  void aTileThatMissesTheToleranceUsesTheExactChain() {
    assertThat(tiled("EPSG:28406", "EPSG:28407", 1e-6).tiles().get(652275007))
        .isInstanceOf(Series.class);
    TiledTransform strict = tiled("EPSG:28406", "EPSG:28407", 1e-12);
    assertThat(strict.tiles().get(652275007).patchAt(6684481.472, 5463809.24)).isNull();
    assertThat(image(strict, 6684481.472, 5463809.24))
        .containsExactly(image(exact("EPSG:28406", "EPSG:28407"), 6684481.472, 5463809.24));
  }

  @Test
  void bitsDependNeitherOnOrderNorOnThreadsNorOnTheArrayForm() {
    SplittableRandom random = new SplittableRandom(7);
    double[] east = random.doubles(100_000, 5.2e6, 6.8e6).toArray();
    double[] north = random.doubles(east.length, 4.9e6, 5.8e6).toArray();
    TiledTransform shared = tiled("sk42/gk6", "sk42/gk3", 1e-6);
    double[][] backwards = new double[east.length][];
    IntStream.range(0, east.length)
        .map(i -> east.length - 1 - i)
        .parallel()
        .forEach(i -> backwards[i] = image(shared, east[i], north[i]));
    tiled("sk42/gk6", "sk42/gk3", 1e-6)
        .applyAll(east, north, null, new byte[east.length], east.length);
    assertThat(Stream.of(backwards).mapToDouble(point -> point[0]).toArray()).isEqualTo(east);
    assertThat(Stream.of(backwards).mapToDouble(point -> point[1]).toArray()).isEqualTo(north);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sk42/gk6", "EPSG:28406", "sk42/gk6/6/noprefix"})
  void aWildPointInAnArrayBorrowsNoOtherTilesSeries(String from) {
    double span = 24_000 * 10_000.0;
    double[] offsets = {
      0, 1e6, -6e6, span, -span, span * 1e4, 1e300, Double.NaN, Double.NEGATIVE_INFINITY
    };
    double[] east = new double[offsets.length * offsets.length];
    double[] north = new double[east.length];
    byte[] expected = new byte[east.length];
    TiledTransform tiled = tiled(from, "sk42/gk3", 1e-6);
    for (int i = 0; i < east.length; i++) {
      east[i] = 6_684_481 + offsets[i % offsets.length];
      north[i] = 5_463_809 + offsets[i / offsets.length];
      expected[i] = exact(from, "sk42/gk3").apply(new double[] {east[i], north[i]});
      image(tiled, east[i], north[i]);
      image(tiled, east[i], north[i] + 24_000);
    }
    byte[] found = new byte[east.length];
    tiled.applyAll(east, north, null, found, east.length);
    assertThat(found).isEqualTo(expected).contains(StatusCode.OK);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-12})
  void allocatesNothingOnceItsTilesAreBuilt(double tolerance) {
    TiledTransform tiled = tiled("sk42/gk6", "sk42/gk3", tolerance);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] point = new double[2];
    long allocated = 0;
    for (int pass = 0; pass < 2; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 20_000; i++) {
        point[0] = 6.3e6 + 20 * i;
        point[1] = 5.5e6;
        tiled.apply(point);
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).as("bytes for 20,000 points").isLessThan(2_000);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:28406, EPSG:28407, 6.5e6, 5e6, 90",
    "sk42/gk6, sk42/gk3, 6.3e6, 5e6, 130",
    "sk42/lonlat, sk42/gk6/6, 30, 48, 0.002",
    "sk42/gk6, sk42/lonlat, 6.4e6, 8e6, 60"
  })
  void runsOfOneTileHaveTheBitsOfSinglePoints(
      String from, String to, double west, double south, double step) {
    Transform transform = Transform.between(from, to);
    double[] east = IntStream.range(0, 3000).mapToDouble(i -> west + step * i * 1.0001).toArray();
    double[] north = IntStream.range(0, 3000).mapToDouble(i -> south + step * i / 7).toArray();
    List<double[]> alone =
        IntStream.range(0, 3000).mapToObj(i -> new double[] {east[i], north[i]}).toList();
    alone.forEach(transform::apply);
    assertThat(transform.apply(east, north, new byte[3000])).isZero();
    IntStream.range(0, 3000)
        .forEach(i -> assertThat(alone.get(i)).containsExactly(east[i], north[i]));
  }
}
