package io.zoneshift.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Status;
import io.zoneshift.Transform;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.ProjJsonWriter;
import io.zoneshift.via.FitModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each table has the corners of a square of 10 km, which are fitted, and then a point inside. */
class LocalAndHeightFitsTest {
  private static final double[][] ZONE_6 = {
    {6400000, 5500000},
    {6410000, 5500000},
    {6410000, 5510000},
    {6400000, 5510000},
    {6403000, 5504000}
  };
  // The same from PROJ.
  private static final double[][] SK42 = {
    {31.615993757596, 49.623611949114},
    {31.754357981734, 49.625183610420},
    {31.752060110787, 49.715070469092},
    {31.613440831455, 49.713493835220},
    {31.656512665776, 49.660054358914}
  };
  // The same turned by the angle whose cosine is 0.6.
  private static final double[][] CITY = {
    {0, 0}, {6000, 8000}, {-2000, 14000}, {-8000, 6000}, {-1400, 4800}
  };
  private static final double[] OLD_HEIGHTS = {100, 120, 90, 140, 110};
  // Those plus 0.2 m, 10 mm/km to the east and -20 mm/km to the north.
  private static final double[] NEW_HEIGHTS = {100.2, 120.3, 90.1, 140, 110.15};
  private static final String IN_FEET = "LOCAL_CS[\"city\",UNIT[\"foot\",0.3048]]";

  @TempDir Path folder;

  private String fit(String from, double[][] source, String to, double[][] target, FitModel model)
      throws IOException {
    Fitting fitting =
        new Fitting(
            new FitSide("source", CrsParser.parse(from), from),
            new FitSide("target", CrsParser.parse(to), to),
            model,
            true,
            source[0].length == 3);
    List<CommonPoint> points =
        IntStream.range(0, 4).mapToObj(i -> new CommonPoint("" + i, source[i], target[i])).toList();
    return "@"
        + Files.writeString(
            Files.createTempFile(folder, "fit", ".json"),
            fitting.run(points, List.of(), false).toJson());
  }

  private static Transform by(String via, String from, String to) {
    return Transform.between(
        Crs.parse(from), Crs.parse(to), via.isEmpty() ? Map.of() : Map.of("via", via));
  }

  private static void assertBothWays(
      String via, String from, double[] source, String to, double[] target, double tolerance) {
    double[] image = source.clone();
    assertThat(by(via, from, to).apply(image)).isEqualTo(Status.OK);
    assertThat(image).containsExactly(target, within(tolerance));
    double[] origin = target.clone();
    List<String> back = new ArrayList<>(List.of(via.split(" then ", -1)));
    Collections.reverse(back);
    assertThat(by(String.join(" then ", back), to, from).apply(origin)).isEqualTo(Status.OK);
    assertThat(origin).containsExactly(source, within(5e-3));
  }

  private static double[][] moved(double[][] points, double scale, double offset) {
    return Stream.of(points)
        .map(point -> new double[] {offset + scale * point[0], offset + scale * point[1]})
        .toArray(double[][]::new);
  }

  private static double[][] with(double[][] points, double[] heights, double unit) {
    return IntStream.range(0, points.length)
        .mapToObj(i -> new double[] {points[i][0], points[i][1], heights[i] / unit})
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "SIMILARITY, 1, 0, EPSG:28406",
    "SIMILARITY, 1, 40000000, sk42/gk6",
    "SIMILARITY, 1000, -5e8, EPSG:28406",
    "AFFINE, 1, -70000, local/other",
    "TIN, 1, 0, EPSG:28406",
    "TIN, 1, 40000000, local/other"
  })
  void aFitLeadsFromAndToALocalPlane(FitModel model, double scale, double offset, String to)
      throws IOException {
    double[][] city = moved(CITY, scale, offset);
    String via = fit("local/city", city, to, ZONE_6, model);
    assertBothWays(via, "local/City", city[4], to, ZONE_6[4], 2e-6);
    assertThat(by(via, "local/city", to).apply(new double[] {offset + scale * 9000, offset}))
        .isEqualTo(Status.OUTSIDE_GRID);
    assertThatThrownBy(() -> by(via, "local/city2", to)).hasMessageContaining("local/city2");
  }

  @Test
  void aLocalPlaneGoesOnToDegreesAndOtherDatums() throws IOException {
    String via = fit("local/city", CITY, "EPSG:28406", ZONE_6, FitModel.SIMILARITY);
    assertBothWays(via, IN_FEET, moved(CITY, 1 / 0.3048, 0)[4], "EPSG:4284", SK42[4], 1e-10);
    double[] byProj = {31.65483936587732, 49.65990074650338};
    assertBothWays(via + " then EPSG:5044", "local/city", CITY[4], "EPSG:4326", byProj, 1e-10);
    // The fit's plane is not the zone's, and the two differ by centimetres over 10 km.
    String fromDegrees = fit("EPSG:4284", SK42, "local", CITY, FitModel.TIN);
    assertBothWays(fromDegrees, "local", CITY[1], "EPSG:4284", SK42[1], 1e-10);
  }

  @Test
  void tilesServeAFitThatIsSmallerThanOneOfThem() throws IOException {
    String via = fit("local", CITY, "EPSG:28406", ZONE_6, FitModel.AFFINE) + " then EPSG:5044";
    Transform tiled = by(via, "local", "wgs84/gk3");
    Transform exact =
        Transform.between(
            Crs.parse("local"), Crs.parse("wgs84/gk3"), Map.of("via", via, "method", "exact"));
    SplittableRandom random = new SplittableRandom(4);
    int good = 0;
    int byPolynomial = 0;
    for (int i = 0; i < 3000; i++) {
      double[] expected = {random.nextDouble(-12_000, 10_000), random.nextDouble(-4000, 18_000)};
      double[] found = expected.clone();
      Status status = exact.apply(expected);
      assertThat(tiled.apply(found)).isEqualTo(status);
      if (status == Status.OK) {
        assertThat(found).containsExactly(expected, within(1e-6));
        good++;
        byPolynomial += found[0] == expected[0] && found[1] == expected[1] ? 0 : 1;
      }
    }
    assertThat(good).isBetween(900, 1300);
    assertThat(byPolynomial).isGreaterThan(good / 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "none", "helmert:1,2,3", "EPSG:5044", "none then EPSG:5044"})
  void nothingButAFitLeadsThere(String via) {
    for (String other : List.of("EPSG:4326", "local", "local/city-", "+proj=geocent +R=6371000")) {
      assertThatThrownBy(() -> by(via, "local/city", other)).hasMessageContaining("zoneshift fit");
      assertThatThrownBy(() -> by(via, other, "local/city")).hasMessageContaining("zoneshift fit");
    }
  }

  @Test
  void aLocalPlaneIsItselfInEverySpelling() {
    assertThatThrownBy(() -> fit("local", CITY, "EPSG:28406", ZONE_6, FitModel.HELMERT))
        .hasMessageContaining("similarity");
    double[] point = {-0.1, 4e7};
    assertBothWays("", "local/old city", point, "local/Old_City", point, 0);
    assertBothWays(
        "", IN_FEET, new double[] {1000, -10}, "local/city", new double[] {304.8, -3.048}, 1e-9);
    String westings =
        "ENGCRS[\"city\",EDATUM[\"\"],CS[Cartesian,2],AXIS[\"x\",south],AXIS[\"y\",west],LENGTHUNIT[\"metre\",1]]";
    assertBothWays("", westings, new double[] {1, 2}, "local/city", new double[] {-1, -2}, 0);
    for (String spelling :
        List.of("local", "local/Старе місто", "local/city+5705", IN_FEET, westings)) {
      ReferenceSystem crs = CrsParser.parse(spelling);
      String json = ProjJsonWriter.write(crs).orElseThrow();
      assertThat(json).contains("EngineeringCRS");
      ReferenceSystem read = CrsParser.parse(json);
      assertThat(read.datum()).isEqualTo(crs.datum());
      assertThat(read.reads(crs)).isTrue();
      assertThat(read.reads(CrsParser.parse("local/town"))).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:28406+5705, EPSG:28406+5621, 1",
    "EPSG:28406+5705, sk42/gk6+8228, 0.3048",
    "EPSG:28406+5705, EPSG:28406+5715, -1",
    "EPSG:28406, EPSG:28406+5705, 1",
    "EPSG:28406+5705, EPSG:28406, 1",
    "local/city+local/city, local/city+5705, 1"
  })
  void aSurfaceChangesOnlyTheHeight(String from, String to, double unit) throws IOException {
    double[][] source = with(ZONE_6, OLD_HEIGHTS, 1);
    double[][] target = with(ZONE_6, NEW_HEIGHTS, unit);
    String via = fit(from, source, to, target, FitModel.HEIGHT);
    assertBothWays(via, from, source[4], to, target[4], 1e-6);
    assertThat(by(via, from, to).apply(new double[] {6420000, 5500000, 0}))
        .isEqualTo(Status.OUTSIDE_GRID);
  }

  @Test
  void aSurfaceTakesEllipsoidalHeightsToLevelledOnes() throws IOException {
    double[][] utm =
        Stream.of(ZONE_6)
            .map(at -> new double[] {at[0] - 5_900_000, at[1]})
            .toArray(double[][]::new);
    // The same from PROJ.
    double[][] etrs89 = {
      {9, 49.652542923557},
      {9.138537999545, 49.652460047671},
      {9.138793937945, 49.742405039409},
      {9, 49.742488177725},
      {9.041592124656, 49.688513725466}
    };
    double[][] source = with(etrs89, OLD_HEIGHTS, 1);
    double[][] target = with(utm, NEW_HEIGHTS, 1);
    String via = fit("EPSG:4937", source, "EPSG:25832+7837", target, FitModel.HEIGHT);
    assertBothWays(via, "EPSG:4937", source[4], "EPSG:25832+7837", target[4], 2e-6);
    assertThatThrownBy(() -> by(via, "EPSG:4937", "EPSG:25832+5783"))
        .hasMessageContaining("DHHN92");
  }

  @Test
  void twoMarksOnOneWallBothCountAndAWrongHeightIsSuspected() {
    List<CommonPoint> points = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      double[] at = ZONE_6[i % 5];
      double rise = i == 4 ? 0.7 : 0.2 + 0.001 * (i % 3);
      points.add(
          new CommonPoint(
              "" + i, new double[] {at[0], at[1], i}, new double[] {at[0], at[1], i + rise}));
    }
    FitSide side = new FitSide("", CrsParser.parse("EPSG:28406"), "EPSG:28406");
    FitResult result =
        new Fitting(side, side, FitModel.HEIGHT, true, true).run(points, List.of(), true);
    assertThat(result.residuals()).hasSize(9);
    assertThat(FitResult.names(result.dropped())).containsExactly("4");
    assertThat(result.dropped().get(0).up()).isCloseTo(0.5, within(0.002));
  }

  @Test
  void aCityGridGoesToACompoundSystemByTwoFits() throws IOException {
    String from = "local/city+local/city";
    String to = "EPSG:28406+5705";
    double[][] source = with(CITY, OLD_HEIGHTS, 1);
    double[][] target = with(ZONE_6, NEW_HEIGHTS, 1);
    String heights = fit(from, source, to, target, FitModel.HEIGHT);
    String plane = fit(from, source, to, target, FitModel.SIMILARITY);
    assertBothWays(heights + " then " + plane, from, source[4], to, target[4], 2e-6);
    assertThatThrownBy(() -> by(plane, from, to)).hasMessageContaining("Baltic");
    assertThatThrownBy(() -> by(heights, from, to)).hasMessageContaining("local/city");
    double[] raised = {6403000, 5504000, 111.5};
    assertThat(by("height:1.5 then " + plane, from, to).apply(source[4])).isEqualTo(Status.OK);
    assertThat(source[4]).containsExactly(raised, within(2e-6));
  }
}
