package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.fit.CommonPoint;
import io.zoneshift.fit.FitSide;
import io.zoneshift.fit.Fitting;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.testing.Checkout;
import io.zoneshift.via.FitModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Gives each exported form to pyproj. On random points it must stay within the difference that
 * {@code export} printed, and that is 0.1 mm for a pipeline and for a fit's own triangulation.
 */
class ExportIT {
  private static final double EXACT = 1e-4;
  private static final double SAMPLED = 1e-3;
  private static final String HELMERT =
      "helmert:565.4,50.3,465.5,-6.4,3.3,-8.9,40.7:position_vector";
  private static final String SITE =
      """
      {"format_version": 1, "systems": {
        "turned": {"definition": "+proj=tmerc +lon_0=102.5 +x_0=500000 +ellps=GRS80",
          "datum": "cgcs2000", "area": [102, 24, 103, 26],
          "surface": {"height_m": 1100, "radius": "mean", "latitude_deg": 25, "keep": "latitude"},
          "similarity": {"from": [500000, 2770000], "to": [50000, 30000], "rotation_deg": 0.25, "scale": 1.0001}},
        "raised": {"definition": "+proj=tmerc +lon_0=102.5 +x_0=500000 +ellps=GRS80",
          "datum": "cgcs2000", "area": [102, 24, 103, 26],
          "surface": {"height_m": 3600, "radius": "normal", "latitude_deg": 25, "keep": "position"}}}}
      """;

  private final Path folder;
  private final ExportTrial trial;

  ExportIT(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("a \"b\" ü"));
    trial = new ExportTrial(folder);
  }

  @Test
  void pipelinesOfEveryProjectionMethod() throws Exception {
    Map<ProjectionMethod, List<ProjectedCrs>> byMethod = new EnumMap<>(ProjectionMethod.class);
    Stream.concat(
            EpsgTable.codes().mapToObj(EpsgTable::crs),
            Stream.of("ESRI:102038", "ESRI:54026", "+proj=ortho +lat_0=50 +lon_0=10 +datum=WGS84")
                .map(CrsParser::parse))
        .forEach(
            crs -> {
              if (crs instanceof ProjectedCrs projected && projected.plane() != null) {
                byMethod
                    .computeIfAbsent(
                        projected.plane().conversion().method(), m -> new ArrayList<>())
                    .add(projected);
              }
            });
    for (List<ProjectedCrs> systems : byMethod.values()) {
      for (int i = 0; i < systems.size(); i += 1 + systems.size() / 3) {
        String degrees =
            EpsgTable.geographicOn(systems.get(i).datum())
                .map(GeographicCrs::spelling)
                .orElse("EPSG:4326");
        trial.pipeline(degrees, systems.get(i).spelling(), "none");
      }
    }
    assertThat(byMethod.keySet()).containsExactlyInAnyOrder(ProjectionMethod.values());
    trial.checkByProj();
  }

  @Test
  void pipelinesOfSystemsAndPublishedShifts() throws Exception {
    trial.pipeline("EPSG:28406", "EPSG:28407", "");
    trial.pipeline("sk42/gk6/7", "sk42/gk3/13/noprefix", "");
    trial.pipeline("wgs84/utm/36s", "wgs84/utm/37s", "");
    trial.pipeline("EPSG:28406", "EPSG:2496", "", "area=31,50,35,55");
    trial.pipeline("EPSG:4807", "EPSG:27572", "");
    trial.pipeline("EPSG:4807", "EPSG:4326", "EPSG:8094");
    trial.pipeline("EPSG:2263", "EPSG:26918", "");
    trial.pipeline("EPSG:2065", "EPSG:5514", "none");
    trial.pipeline("EPSG:28407", "EPSG:4326", "EPSG:5044");
    trial.pipeline("EPSG:4284", "EPSG:4326", "EPSG:5044");
    trial.pipeline("EPSG:28992", "EPSG:25831", HELMERT);
    trial.pipeline("EPSG:25831", "EPSG:28992", "inverse:" + HELMERT);
    trial.pipeline("EPSG:28992", "EPSG:25831", HELMERT, "height=ellipsoidal");
    trial.pipeline("EPSG:28406", "EPSG:25836", "EPSG:5586 then EPSG:9901");
    trial.pipeline("EPSG:28407", "EPSG:20907", "EPSG:5044 then EPSG:9773");
    trial.pipeline("EPSG:4120", "EPSG:4121", "EPSG:1891");
    trial.pipeline(
        "+proj=tmerc +lon_0=33 +ellps=krass +towgs84=23.57,-140.95,-79.8,0,0.35,0.79,-0.22",
        "+proj=longlat +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7",
        "",
        "area=30,50,36,54");
    trial.pipeline("EPSG:7789", "EPSG:7930", "EPSG:8405", "epoch=2024.5");
    trial.pipeline("EPSG:4979", "EPSG:4978", "");
    trial.pipeline("sk42/ecef", "wgs84/enu/37.5,55.7,150", "EPSG:5044", "area=37,55,38,56");
    trial.pipeline("wgs84/ned/37.5,55.7,150", "EPSG:32637", "", "area=37,55,38,56");
    String site = "crs-file=" + Files.writeString(folder.resolve("site.json"), SITE);
    trial.pipeline("turned", "raised", "", site);
    trial.pipeline("raised", "EPSG:4490", "", site);
    trial.checkByProj();
  }

  @Test
  void levelledHeights() throws Exception {
    String geoid = "geoid:" + geoid();
    trial.pipeline("EPSG:4937", "EPSG:25832+7837", geoid);
    trial.pipeline("EPSG:4937", "EPSG:31467+5783", geoid + " then EPSG:1776");
    trial.pipeline("EPSG:25832+5783", "EPSG:25832+7837", "height:-0.17");
    trial.pipeline("EPSG:2263+6360", "EPSG:26918+5703", "");
    trial.pipeline("EPSG:4258+5728", "EPSG:2056+5730", "EPSG:5431 then EPSG:1647");
    trial.pipeline("EPSG:28407+5705", "EPSG:32637+5705", "EPSG:5044");
    trial.sampled(
        "tinshift", SAMPLED, "EPSG:4937", "EPSG:25832+7837", geoid, "area=8.1,50.1,8.15,50.14");
    trial.checkByProj();
  }

  /** Rough, so that every cell has its kinks. */
  private Path geoid() throws IOException {
    int side = 9;
    ByteBuffer gtx = ByteBuffer.allocate(40 + 4 * side * side);
    gtx.putDouble(50).putDouble(8).putDouble(0.125).putDouble(0.125).putInt(side).putInt(side);
    new Random(1)
        .doubles((long) side * side)
        .forEach(share -> gtx.putFloat((float) (47 + share / 3)));
    return Files.write(folder.resolve("geoid.gtx"), gtx.array());
  }

  @ParameterizedTest
  @EnumSource(names = {"SIMILARITY", "AFFINE", "HELMERT", "TIN"})
  void fits(FitModel model) throws Exception {
    boolean tin = model == FitModel.TIN;
    String fit = fit(model, "EPSG:28406", "EPSG:25836", 6_400_000, 5_420_000);
    trial.pipeline("EPSG:28406", "EPSG:25836", fit);
    trial.pipeline("EPSG:4284", "EPSG:4326", fit + " then EPSG:1149");
    trial.pipeline("EPSG:4200", "EPSG:25836", "helmert:1,2,3 then " + fit);
    Path triangles =
        trial.sampled("tinshift", tin ? EXACT : SAMPLED, "EPSG:28406", "EPSG:25836", fit);
    trial.pipeline("EPSG:4284", "EPSG:25835", "tin:" + triangles);
    trial.sampled("tinshift", tin ? EXACT : SAMPLED, "EPSG:25836", "EPSG:28406", fit);
    trial.sampled("tinshift", SAMPLED, "EPSG:4284", "EPSG:25835", fit);
    Path grid =
        trial.sampled(
            "ntv2", SAMPLED, "EPSG:28406", "EPSG:25836", fit, "area=31.66,48.92,31.68,48.935");
    trial.pipeline("EPSG:28406", "EPSG:4258", "ntv2:" + grid, "area=31.66,48.92,31.68,48.935");
    trial.checkByProj();
  }

  @Test
  void localPlanesAndFittedHeights() throws Exception {
    String city = fit(FitModel.TIN, "local/city", "EPSG:28406", 2_000, 7_000);
    String modern = fit(FitModel.SIMILARITY, "EPSG:28406", "EPSG:25836", 6_400_000, 5_420_000);
    trial.pipeline("local/city", "EPSG:25836", city + " then " + modern);
    trial.pipeline("local/city", "EPSG:4326", city + " then EPSG:15865");
    trial.sampled("tinshift", EXACT, "local/city", "EPSG:28406", city);
    trial.sampled("tinshift", SAMPLED, "EPSG:4284", "local/city", city);
    String feet = "LOCAL_CS[\"works\",UNIT[\"foot\",0.3048]]";
    String works = fit(FitModel.AFFINE, feet, "EPSG:28406", 100, 100);
    trial.pipeline(feet, "EPSG:28406", works);
    trial.sampled("tinshift", SAMPLED, feet, "EPSG:4284", works);
    String heights =
        fit(FitModel.HEIGHT, "EPSG:28406+5705", "EPSG:28406+5730", 6_400_000, 5_420_000);
    trial.pipeline("EPSG:28406+5705", "EPSG:4258+5730", heights + " then " + modern);
    trial.sampled(
        "tinshift", EXACT, "local/city+5705", "EPSG:28406+5730", city + " then " + heights);
    trial.checkByProj();
  }

  /**
   * A file of a fit to a distorted network of 8 km, which lies in Ukraine on the target's plane.
   */
  private String fit(FitModel model, String from, String to, double east, double north)
      throws IOException {
    Random random = new Random(2);
    double unit = CrsParser.parse(from).metric().unit();
    double toEast = to.startsWith("EPSG:28406") ? 6_400_000 : 399_920;
    double toNorth = to.startsWith("EPSG:28406") ? 5_420_000 : 5_417_720;
    boolean heights = model == FitModel.HEIGHT;
    double turn = heights ? 0 : 2e-5;
    double noise = heights ? 0 : 0.05;
    List<CommonPoint> points = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      int e = random.nextInt(8000);
      int n = random.nextInt(8000);
      double[] source = {east + e / unit, north + n / unit, 100};
      double[] target = {
        toEast + e + turn * n + noise * random.nextDouble(),
        toNorth + n - turn * e + noise * random.nextDouble(),
        100.15 + 1e-5 * e - 2e-5 * n + 0.01 * random.nextDouble()
      };
      int size = heights ? 3 : 2;
      points.add(
          new CommonPoint("P" + i, Arrays.copyOf(source, size), Arrays.copyOf(target, size)));
    }
    FitSide source = new FitSide("source", CrsParser.parse(from), from);
    FitSide target = new FitSide("target", CrsParser.parse(to), to);
    String json =
        new Fitting(source, target, model, true, heights).run(points, List.of(), false).toJson();
    return "@" + Files.writeString(Files.createTempFile(folder, "fit", ".json"), json);
  }

  @Test
  void smoothShiftsAreSampled() throws Exception {
    trial.sampled("ntv2", SAMPLED, "EPSG:28992", "EPSG:25831", HELMERT);
    trial.sampled("ntv2", SAMPLED, "EPSG:28406", "EPSG:25836", "EPSG:5586 then EPSG:9901");
    trial.sampled("ntv2", SAMPLED, "EPSG:4284", "EPSG:4326", "EPSG:5044", "area=175,62,-175,68");
    trial.sampled("ntv2", SAMPLED, "EPSG:4267", "EPSG:4326", "EPSG:1173", "area=-100,35,-90,40");
    trial.sampled("tinshift", SAMPLED, "EPSG:28406", "EPSG:28407", "", "area=35.6,50,36,50.3");

    trial.sampled("tinshift", SAMPLED, "EPSG:4284", "EPSG:4326", "EPSG:5044", "area=179,65,180,66");
    trial.sampled("tinshift", SAMPLED, "EPSG:4807", "EPSG:4326", "EPSG:8094");
    trial.checkByProj();
  }

  @Test
  void publishedGridsAndTriangulations() throws Exception {
    Path shared = Checkout.shared("public/grids");
    String grids = "grids=" + shared;
    trial.pipeline("EPSG:31467", "EPSG:25832", "EPSG:15948", grids);
    trial.pipeline("EPSG:4661", "EPSG:10305", "grid:lv_lgia_lks92to2020.tif", grids);
    trial.pipeline("EPSG:4937", "EPSG:25832+7837", "EPSG:9925", grids);
    trial.pipeline("EPSG:4937", "EPSG:4258+8357", "geoid:cz_cuzk_CR-2005.tif", grids);
    String plane = "tin:fi_nls_ykj_etrs35fin.json";
    String heights = "tin:fi_nls_n60_n2000.json";
    trial.pipeline("EPSG:2393", "EPSG:3067", plane, grids);
    trial.pipeline("EPSG:2393+5717", "EPSG:4258+3900", heights + " then " + plane, grids);
    trial.sampled("tinshift", EXACT, "EPSG:2393", "EPSG:3067", plane, grids);
    trial.sampled("tinshift", EXACT, "EPSG:2393+5717", "EPSG:2393+3900", heights, grids);
    trial.sampled("ntv2", 0.1, "EPSG:2393", "EPSG:3067", plane, grids);
    trial.sampled("ntv2", EXACT, "EPSG:4314", "EPSG:4258", "EPSG:15948", grids);
    trial.sampled(
        "ntv2", SAMPLED, "EPSG:4258", "EPSG:4314", "EPSG:15948", grids, "area=5,50,6,50.5");
    trial.sampled("tinshift", 0.1, "EPSG:31467", "EPSG:25832", "EPSG:15948", grids);
    trial.checkByProj();
  }
}
