package io.zoneshift.tile;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.exact.Chains;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Reference;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothChainsTest {
  private static final String HELMERT =
      "helmert:23.57,-140.95,-79.8,0,-0.35,-0.79,-0.22:coordinate_frame";

  private static Plan plan(String from, String to, String via) {
    Map<String, String> options =
        via.isEmpty() ? Map.of() : Map.of("via", via.equals("helmert") ? HELMERT : via);
    return Plan.of(Request.parse(from, to, options, DefinitionFiles.FORBIDDEN));
  }

  /** Places in towns, so that tiles are met more than once. */
  private static double[][] places(
      Plan plan, double west, double east, double south, double north) {
    ReferenceSystem source = plan.request().source();
    Chain toSource = Chains.between(CrsParser.parse("wgs84/lonlat"), source, false);
    SplittableRandom random = new SplittableRandom(8);
    double[][] points = new double[2][4_000];
    double[] town = new double[2];
    for (int i = 0; i < points[0].length; i++) {
      if (i % 10 == 0) {
        town = new double[] {random.nextDouble(west, east), random.nextDouble(south, north)};
      }
      double[] point = {
        town[0] + random.nextDouble(-0.1, 0.1), town[1] + random.nextDouble(-0.1, 0.1)
      };
      if (!source.metric().angular()) {
        toSource.apply(point);
      }
      points[0][i] = point[0];
      points[1][i] = point[1];
    }
    return points;
  }

  @ParameterizedTest
  @CsvSource({
    "sk42/lonlat, sk42/gk6, '', 20, 60, 40, 70, 0.99",
    "wgs84/lonlat, wgs84/gk3, '', -361, 361, -91, 91, 0.9",
    "wgs84/gk6, wgs84/lonlat, '', -180, 180, -70, 70, 0.98",
    "wgs84/gk6, wgs84/lonlat, '', 178, 182, 80, 90, 0",
    "wgs84/utm/60n, wgs84/lonlat, '', 179, 181, 0, 60, 0.5",
    "EPSG:28406, EPSG:32637, helmert, 30, 36, 45, 60, 0.99",
    "sk42/gk6, wgs84/gk3, helmert, 22, 40, 44, 53, 0.99",
    "sk42/gk6, sk42/gk6, helmert, 29.9, 30.1, 44, 53, 0.99",
    "sk42/lonlat, wgs84/lonlat, helmert, -180, 180, -90, 90, 0.8",
    "sk42/gk3, cgcs2000/gk3, none, 100, 120, 40, 50, 0.5",
    "EPSG:4807, EPSG:32631, none, 0, 6, 48, 56, 0.99",
  })
  void tilesAgreeWithTheExactChainAndServeMostPoints(
      String from,
      String to,
      String via,
      double west,
      double east,
      double south,
      double north,
      double share) {
    Plan plan = plan(from, to, via);
    TiledTransform tiled = (TiledTransform) plan.transform();
    TileGrid grid = TileGrid.forPatches(plan.request().source());
    double[][] points = places(plan, west, east, south, north);
    double[][] all = {points[0].clone(), points[1].clone()};
    byte[] statuses = new byte[all[0].length];
    tiled.applyAll(all[0], all[1], null, statuses, statuses.length);
    int patched = 0;
    for (int i = 0; i < statuses.length; i++) {
      double[] expected = {points[0][i], points[1][i]};
      double[] found = expected.clone();
      String place = Arrays.toString(found);
      patched += tiled.tiles().get(grid.tileOf(found)).patchAt(found[0], found[1]) == null ? 0 : 1;
      assertThat(tiled.apply(found))
          .as(place)
          .isEqualTo(plan.exact().apply(expected))
          .isEqualTo(statuses[i]);
      assertThat(found).as(place).isEqualTo(new double[] {all[0][i], all[1][i]});
      if (statuses[i] == StatusCode.OK) {
        assertThat(Reference.distance(expected, found, plan.request().target().metric().angular()))
            .as(place)
            .isLessThan(1e-6);
      }
    }
    assertThat(patched / (double) statuses.length).isGreaterThanOrEqualTo(share);
  }

  @ParameterizedTest
  @CsvSource({
    "31.5, 11",
    "31.499999999995, 11",
    "31.4999999999, 10",
    "1.5, 1",
    "1.4999999999, 120"
  })
  void aMeridianOnACellsEdgeBelongsToTheEasternZone(double lon, int zone) {
    double[] point = {lon, 50.1};
    plan("wgs84/lonlat", "wgs84/gk3", "").transform().apply(point);
    assertThat((int) (point[0] / 1e6)).isEqualTo(zone);
  }

  @ParameterizedTest
  @CsvSource({
    "sk42/lonlat, sk42/gk6/6, '', 33, 50, 0.25",
    "EPSG:28406, sk42/lonlat, '', 6500000, 5520000, 24000",
    "EPSG:28406, EPSG:32637, helmert, 6500000, 5520000, 24000",
  })
  void tileEdgesShowNoStep(
      String from, String to, String via, double east, double north, double side) {
    Plan plan = plan(from, to, via);
    SplittableRandom random = new SplittableRandom(9);
    for (int i = 0; i < 1_000; i++) {
      double[] edge = {east + side * random.nextInt(-8, 8), north + side * random.nextInt(-20, 20)};
      edge[i % 2] += random.nextDouble(side);
      double[] before = edge.clone();
      before[1 - i % 2] = Math.nextDown(before[1 - i % 2]);
      plan.transform().apply(edge);
      plan.transform().apply(before);
      assertThat(Reference.distance(edge, before, plan.request().target().metric().angular()))
          .isLessThan(1e-7);
    }
  }
}
