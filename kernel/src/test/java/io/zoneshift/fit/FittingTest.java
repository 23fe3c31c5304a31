package io.zoneshift.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Status;
import io.zoneshift.Transform;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Reference;
import io.zoneshift.via.FitModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FittingTest {
  @TempDir Path folder;

  private static Fitting fitting(String from, String to, FitModel model, boolean heights) {
    return new Fitting(
        new FitSide("source", CrsParser.parse(from), from),
        new FitSide("target", CrsParser.parse(to), to),
        model,
        false,
        heights);
  }

  private static List<CommonPoint> control(String name) throws IOException {
    return Files.readAllLines(Checkout.shared("public/control/" + name)).stream()
        .skip(1)
        .map(line -> Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .map(
            row ->
                new CommonPoint(
                    "" + (int) row[0],
                    new double[] {row[1], row[2]},
                    new double[] {row[3], row[4]}))
        .toList();
  }

  private Transform applied(FitResult result, String from, String to) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "fit", ".json"), result.toJson());
    return Transform.between(
        Crs.parse(from), Crs.parse(to), Map.of("via", "@" + file, "allow-outside", "true"));
  }

  private void assertReproduces(
      FitResult result, String from, String to, List<CommonPoint> points, double tolerance)
      throws IOException {
    Transform forward = applied(result, from, to);
    Transform back = applied(result, to, from);
    for (CommonPoint point : points) {
      double[] image = point.source().clone();
      double[] origin = point.target().clone();
      assertThat(List.of(forward.apply(image), back.apply(origin))).containsOnly(Status.OK);
      assertThat(image).containsExactly(point.target(), within(tolerance));
      assertThat(origin).containsExactly(point.source(), within(tolerance));
    }
  }

  /** A lattice of 25 points about Wuhan, 5 km apart, under a known map. */
  private static List<CommonPoint> lattice(UnaryOperator<double[]> map) {
    return IntStream.range(0, 25)
        .mapToObj(
            i ->
                new double[] {
                  520_000 + 5000.0 * (i % 5) + i, 3_370_000 + 5000.0 * Math.floorDiv(i, 5) + i * i
                })
        .map(point -> new CommonPoint("at " + point[0], point, map.apply(point)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static double[] similar(double[] point) {
    return new double[] {
      -50 + 1.00002 * point[0] + 1e-5 * point[1], 10 - 1e-5 * point[0] + 1.00002 * point[1]
    };
  }

  private static FitResult wuhan(FitModel model, List<CommonPoint> points, boolean drop) {
    return fitting("EPSG:2435", "EPSG:4547", model, false).run(points, List.of(), drop);
  }

  @Test
  void finlandsSimilarityAndTriangulation() throws IOException {
    List<CommonPoint> points = control("finland_ykj_tm35fin.csv");
    FitResult similarity =
        fitting("EPSG:2393", "EPSG:3067", FitModel.SIMILARITY, false).run(points, List.of(), false);
    assertThat(similarity.file().rms()).isCloseTo(1.122, within(5e-4));
    assertThat(similarity.largestResidual()).isCloseTo(3.020, within(5e-4));
    FitResult tin =
        fitting("EPSG:2393", "EPSG:3067", FitModel.TIN, false).run(points, List.of(), false);
    assertThat(tin.validatedPoints()).isEqualTo(736);
    assertThat(tin.file().crossValidatedRms()).isLessThan(0.11);
    assertReproduces(tin, "EPSG:2393", "EPSG:3067", points, 1e-6);
  }

  @Tag("slow")
  @Test
  void norwaysGeographicPointsAreFittedOnAPlane() throws IOException {
    List<CommonPoint> points = control("norway_etrs89_ngo48.csv");
    FitResult tin =
        fitting("EPSG:4258", "EPSG:4273", FitModel.TIN, false).run(points, List.of(), false);
    assertThat(tin.file().sourcePlane()).startsWith("+proj=tmerc");
    Transform forward = applied(tin, "EPSG:4258", "EPSG:4273");
    Transform back = applied(tin, "EPSG:4273", "EPSG:4258");
    Set<String> inFolds = tin.folded().stream().flatMap(List::stream).collect(Collectors.toSet());
    for (CommonPoint point : points) {
      double[] image = point.source().clone();
      double[] origin = point.target().clone();
      forward.apply(image);
      assertThat(Reference.distance(point.target(), image, true)).isLessThan(0.01);
      if (back.apply(origin) == Status.OK) {
        assertThat(Reference.distance(point.source(), origin, true)).isLessThan(0.01);
      } else {
        assertThat(inFolds).contains(point.name());
      }
    }
  }

  @Test
  void knownMapsAreRecoveredAndApplyEitherWayWithinTheirArea() throws IOException {
    List<CommonPoint> points = lattice(FittingTest::similar);
    FitResult result = wuhan(FitModel.SIMILARITY, points, false);
    assertThat(result.estimates().get(2).value()).isCloseTo(20, within(1e-3));
    assertThat(result.estimates().get(3).value()).isCloseTo(2.0626, within(1e-3));
    assertThat(result.blunders()).isEmpty();
    assertReproduces(result, "EPSG:2435", "EPSG:4547", points, 1e-6);
    assertThat(applied(result, "EPSG:2435", "EPSG:4547").apply(new double[] {600_000, 3_380_000}))
        .isEqualTo(Status.OUTSIDE_GRID);
    assertThat(
            applied(result, "cgcs2000/lonlat", "beijing54/lonlat")
                .apply(new double[] {114.3, 30.5}))
        .isEqualTo(Status.OK);
    assertThatThrownBy(() -> applied(result, "xian80/lonlat", "cgcs2000/lonlat"))
        .hasMessageContaining("Beijing 1954");

    List<CommonPoint> sheared =
        lattice(point -> new double[] {point[0] + 3e-5 * point[1], 1.00004 * point[1]});
    assertReproduces(
        wuhan(FitModel.AFFINE, sheared, false), "EPSG:2435", "EPSG:4547", sheared, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void helmertRecoversEpsgsParametersFromProjsPoints(boolean heights) {
    List<CommonPoint> points =
        Reference.table("transforms.csv").stream()
            .filter(
                line ->
                    line.text("via").equals("EPSG:5044")
                        && line.text("source").equals("EPSG:28407")
                        && line.text("in3").isEmpty())
            .map(
                line ->
                    new CommonPoint(
                        "p",
                        new double[] {line.number("in1"), line.number("in2")},
                        new double[] {line.number("out1"), line.number("out2")}))
            .toList();
    if (heights) {
      // EPSG:5044 in the position vector convention, written out.
      double m = 1 - 0.22e-6;
      double ry = Math.toRadians(0.35 / 3600);
      double rz = Math.toRadians(0.79 / 3600);
      points =
          Stream.of(
                  new double[] {3806870, 2237006, 4587417},
                  new double[] {3791108, 1689006, 4827371},
                  new double[] {3437748, 2347213, 4816659},
                  new double[] {3505000, 2061000, 4898000})
              .map(
                  p ->
                      new CommonPoint(
                          "p",
                          p,
                          new double[] {
                            23.57 + m * (p[0] - rz * p[1] + ry * p[2]),
                            -140.95 + m * (rz * p[0] + p[1]),
                            -79.8 + m * (p[2] - ry * p[0])
                          }))
              .toList();
    }
    FitResult result =
        fitting(
                heights ? "sk42/ecef" : "EPSG:28407",
                heights ? "wgs84/ecef" : "EPSG:4326",
                FitModel.HELMERT,
                heights)
            .run(points, List.of(), false);
    assertThat(result.estimates().stream().mapToDouble(Estimate::value).toArray())
        .containsExactly(new double[] {23.57, -140.95, -79.8, 0, 0.35, 0.79, -0.22}, within(0.05));
    assertThat(result.file().rms()).isLessThan(1e-4);
  }

  @Test
  void crossValidationAndStandardErrorsFollowTheNoise() {
    Random random = new Random(3);
    List<CommonPoint> points =
        lattice(
            point ->
                DoubleStream.of(similar(point))
                    .map(value -> value + 0.02 * random.nextGaussian())
                    .toArray());
    FitResult all = wuhan(FitModel.SIMILARITY, points, false);
    assertThat(all.estimates().get(0).standardError()).isCloseTo(0.02 / 5, within(0.001));
    assertThat(all.blunders()).isEmpty();
    Map<String, Double> p =
        wuhan(FitModel.SIMILARITY, points.subList(1, 25), false).file().parameters();
    double east = points.get(0).source()[0] - p.get("source_east_m");
    double north = points.get(0).source()[1] - p.get("source_north_m");
    double[] predicted = {
      p.get("target_east_m") + p.get("ee") * east + p.get("en") * north,
      p.get("target_north_m") + p.get("ne") * east + p.get("nn") * north
    };
    assertThat(all.residuals().get(0).leftOut())
        .isCloseTo(Reference.distance(predicted, points.get(0).target(), false), within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(names = "HEIGHT", mode = EnumSource.Mode.EXCLUDE)
  void blundersAreNamedAndDroppedOnlyOnRequest(FitModel model) {
    Random random = new Random(5);
    List<CommonPoint> points =
        lattice(
            point ->
                DoubleStream.of(similar(point))
                    .map(value -> value + 0.005 * random.nextGaussian())
                    .toArray());
    points.get(6).target()[0] += 1;
    points.get(18).target()[1] -= 1;
    FitResult kept = wuhan(model, points, false);
    assertThat(kept.blunders())
        .containsExactlyInAnyOrder(points.get(6).name(), points.get(18).name());
    assertThat(kept.residuals()).hasSize(25);
    assertThat(wuhan(model, points, true).file().crossValidatedRms()).isLessThan(0.02);
  }

  @ParameterizedTest
  @EnumSource(names = "HEIGHT", mode = EnumSource.Mode.EXCLUDE)
  void pointsThatAllowNoFitAreRefused(FitModel model) {
    List<CommonPoint> points = lattice(FittingTest::similar);
    assertThatThrownBy(() -> wuhan(model, points.subList(0, 2), false))
        .hasMessageContaining("Too few");
    assertThatThrownBy(() -> wuhan(model, List.of(), false)).hasMessageContaining("Too few");
    assertThatThrownBy(() -> wuhan(model, points.subList(0, 5), false))
        .hasMessageContaining("collinear");
    assertThatThrownBy(
            () ->
                wuhan(
                    model, lattice(point -> new double[] {1_060_000 - point[0], point[1]}), false))
        .hasMessageContaining("mirror");
    double[] near = {points.get(7).source()[0] + 0.005, points.get(7).source()[1]};
    points.add(new CommonPoint("twin", near, similar(near)));
    assertThat(wuhan(model, points, false).merged()).isEqualTo(1);
    points.get(25).target()[1] += 0.5;
    assertThatThrownBy(() -> wuhan(model, points, false))
        .hasMessageContainingAll("twin", "conflict");
  }

  @ParameterizedTest
  @EnumSource(names = "HEIGHT", mode = EnumSource.Mode.EXCLUDE)
  void anExcludedPointChecksTheFitOfTheOthers(FitModel model) {
    List<CommonPoint> points = lattice(FittingTest::similar);
    CommonPoint moved = points.remove(12);
    moved.target()[0] += 0.3;
    moved.target()[1] -= 0.4;
    CommonPoint nowhere = new CommonPoint("nowhere", new double[] {9e9, 0}, moved.target());
    FitResult result =
        fitting("EPSG:2435", "EPSG:4547", model, false).run(points, List.of(moved, nowhere), false);
    Residual check = result.excluded().get(0);
    // Helmert's residuals are turned from the grid's by the convergence, 0.16° here.
    assertThat(new double[] {check.east(), check.north()})
        .containsExactly(new double[] {0.3, -0.4}, within(model == FitModel.HELMERT ? 2e-3 : 1e-6));
    assertThat(result.excluded().get(1).length()).isNaN();
    assertThat(result.residuals()).hasSize(24);
  }

  @Test
  void aFoldedTriangleIsReported() {
    List<CommonPoint> points = lattice(FittingTest::similar);
    points.get(12).target()[0] += 7000;
    assertThat(wuhan(FitModel.TIN, points, false).folded())
        .isNotEmpty()
        .allMatch(corners -> corners.contains(points.get(12).name()));
  }
}
