package io.zoneshift.grid;

import static io.zoneshift.grid.SampleGrids.bytes;
import static io.zoneshift.grid.SampleGrids.gtx;
import static io.zoneshift.grid.SampleGrids.gzip;
import static io.zoneshift.grid.SampleGrids.image;
import static io.zoneshift.grid.SampleGrids.ntv2;
import static io.zoneshift.grid.SampleGrids.open;
import static io.zoneshift.grid.SampleGrids.step;
import static io.zoneshift.grid.SampleGrids.tin;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.zoneshift.chain.Step;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.grid.GridHeader.HeightValues;
import io.zoneshift.grid.SampleGrids.Square;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.HeightGridShift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.testing.Checkout;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridFileTest {
  private static final double METRES_PER_DEGREE = 111_000;
  private static final double MICROMETRE = 1e-6 / METRES_PER_DEGREE;

  @Test
  void everyFormAgreesWithProjBothWays() {
    List<String> rows = new String(bytes("answers.csv"), UTF_8).lines().skip(1).toList();
    assertThat(rows).hasSizeGreaterThan(100);
    for (String row : rows) {
      assertAgrees(open(row.substring(0, row.indexOf(','))), row);
    }
  }

  /** From PROJ 9.9. It can't open Vancouver Island's file until its subgrids have unique names. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "BETA2007.gsb,9.123,50.456,100,9.121931748522,50.454801940335,100",
        "de_adv_BETA2007.tif,9.123,50.456,100,9.121931748522,50.454801940335,100",
        "lv_lgia_lks92to2020.tif,24.123,56.789,100,24.12299909976,56.789000694444,100",
        "A66_National_13_09_01.gsb.gz,147.321,-42.876,0,147.322365622681,-42.874505567468,0",
        "NVI93_05.GSB,-123.933,49.191,100,-123.932999190253,49.190999994444,100",
        "cz_cuzk_CR-2005.tif,15.123,49.876,100,15.123,49.876,144.8466854",
        "de_bkg_gcg2016.tif,9.123,50.456,100,9.123,50.456,148.0433247",
        "fi_nls_n60_n2000.json,3432100,6987600,100,3432100,6987600,100.3127686",
        "fi_nls_ykj_etrs35fin.json,3432100,6987600,100,431956.1608335,6984672.0804965,100"
      })
  void publishedGridsAgreeWithProjBothWays(String row) {
    String path = Checkout.shared("public/grids/" + row.substring(0, row.indexOf(','))).toString();
    assertAgrees(GridFile.open(path, DefinitionFiles.LOCAL), row);
  }

  private static void assertAgrees(GridFile file, String row) {
    double[] numbers = Stream.of(row.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray();
    double[][] ends = {Arrays.copyOfRange(numbers, 0, 3), Arrays.copyOfRange(numbers, 3, 6)};
    double metres = file.header().triangulated() ? 1 : METRES_PER_DEGREE;
    for (int from = 0; from < 2; from++) {
      double[] found = image(step(file, from == 1), ends[from]);
      assertThat(found).as(row).hasSize(3);
      for (int axis = 0; axis < 3; axis++) {
        assertThat(found[axis])
            .as(row)
            .isCloseTo(ends[1 - from][axis], within(1e-5 / (axis < 2 ? metres : 1)));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "nested-by-name.tif, true, NONE, EPSG:4314, EPSG:4258, , 10, 50.75, 13, 52",
    "across-180.tif, true, NONE, EPSG:4314, EPSG:4258, , 178.5, 50.75, 191.625, 52",
    "to-360.tif, false, GEOID, EPSG:4258, EPSG:7837, , -9.75, 50.75, -6.75, 52",
    "global.tif, false, GEOID, EPSG:4258, EPSG:7837, , -180, -90, 180, 90",
    "plain-heights.tif, false, UNSTATED, , , EPSG:4258, 10, 50.75, 13, 52",
    "heights.gtx, false, UNSTATED, , , , -9.75, 50.75, -6.75, 52",
    "square.json, true, OFFSET, EPSG:2393+5717, EPSG:3067+3900, , 3500000, 7e6, 3501000, 7001000"
  })
  void theHeaderHasWhatTheFileStates(
      String name,
      boolean horizontal,
      HeightValues heights,
      String source,
      String target,
      String interpolation,
      double west,
      double south,
      double east,
      double north) {
    assertThat(open(name).header())
        .isEqualTo(
            new GridHeader(
                horizontal,
                heights,
                name.endsWith(".json"),
                source,
                target,
                interpolation,
                null,
                null,
                List.of(west, south, east, north)));
  }

  @Test
  void verticalOffsetsNameThreeSystems() {
    GridHeader header = open("float64.tif").header();
    assertThat(header.heights()).isEqualTo(HeightValues.OFFSET);
    assertThat(header.sourceCrs()).isEqualTo("EPSG:5783");
    assertThat(header.targetCrs()).startsWith("VERT_CS[\"DHHN2016 height\"");
    assertThat(header.interpolationCrs()).isEqualTo("EPSG:4258");
  }

  @ParameterizedTest
  @ValueSource(strings = {"int16.tif", "heights.gtx", "square.json"})
  void theFormatIsToldByContentGzippedOrNot(String name) throws IOException {
    assertThat(open("wrong.gsb", bytes(name)).header())
        .isEqualTo(open("packed", gzip(bytes(name))).header())
        .isEqualTo(open(name).header());
  }

  @ParameterizedTest
  @CsvSource({
    "bigtiff.tif, BIGTIFF=NO",
    "zstd.tif, COMPRESS=DEFLATE",
    "picture.tif, a picture",
    "projected.tif, on a projection",
    "no-crs.tif, -a_srs",
    "velocity.tif, TYPE is VELOCITY",
    "biquadratic.tif, only bilinear",
    "answers.csv, not a binary NTv2 file"
  })
  void whatIsNotReadIsRefusedByName(String name, String reason) {
    assertThatThrownBy(() -> open(name))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll(name, reason);
  }

  @Test
  void aMissingFileOrOneOfAnotherKindIsRefused() {
    assertThatThrownBy(() -> GridFile.open("absent.tif", DefinitionFiles.LOCAL))
        .isInstanceOf(MissingGridException.class)
        .hasMessage("The grid absent.tif does not exist.");
    assertThatThrownBy(() -> new GridShift(List.of(open("int16.tif")), false))
        .hasMessageContaining("int16.tif is a geoid model");
    assertThatThrownBy(() -> new HeightGridShift(open("square.json"), false))
        .hasMessageContaining("is a triangulation");
    assertThatThrownBy(() -> new TinShift(open("degrees.tif"), false))
        .hasMessageContaining("is a grid of horizontal offsets");
  }

  @Test
  void feetBecomeMetres() {
    assertThat(image(step(open("feet.tif"), false), 11, 51, 0)[2])
        .isCloseTo(30.480061, within(1e-5));
  }

  @Test
  void aCornerWithoutDataRejectsOnlyWhereItHasWeight() {
    for (float gap : new float[] {-88.8888f, Float.NaN, -9999}) {
      Step step = step(open("gap.gtx", gtx(2, 3, 1, 2, gap, 3, 4, 5)), false);
      assertThat(image(step, 10.5, 50.5, 0)).containsExactly(10.5, 50.5, 2.5);
      assertThat(image(step, 11 + 5 * MICROMETRE, 50.5, 0)[2]).isCloseTo(3, within(1e-9));
      assertThat(image(step, 11.5, 51, 0)).containsExactly(11.5, 51, 4.5);
      assertThat(image(step, 11.0001, 50.9999, 0)).isEmpty();
    }
    assertThat(image(step(open("no-data.tif"), false), 11, 51, 0)).isEmpty();
  }

  @Test
  void aPointComesBackThoughItsImageLiesInACellWithoutData() {
    // The file ends with its samples. This takes one from the first column, at 10° E, 52° N.
    byte[] content = bytes("plain-offsets.tif");
    ByteBuffer.wrap(content)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putFloat(content.length - 7 * 6 * 8, Float.NaN);
    GridFile file = open("gap.tif", content);
    double[] start = {10.5001, 51.9};
    double[] moved = image(step(file, false), start);
    assertThat(image(step(file, false), moved)).isEmpty();
    assertThat(image(step(file, true), moved)).containsExactly(start, within(MICROMETRE));
    assertThat(image(step(file, true), 10.25, 51.9)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"10, 52, -1, 1", "13, 52, 1, 1", "10, 50.75, -1, -1", "13, 51, 1, 0"})
  void anEdgeHoldsARoundedPointBothWays(double lon, double lat, int outEast, int outNorth) {
    GridFile file = open("nested-by-name.tif");
    double[] start = {lon + 10 * outEast * MICROMETRE, lat + 10 * outNorth * MICROMETRE};
    assertThat(image(step(file, true), image(step(file, false), start)))
        .containsExactly(start, within(MICROMETRE));
    double[] beyond = {lon + 1000 * outEast * MICROMETRE, lat + 1000 * outNorth * MICROMETRE};
    assertThat(image(step(file, false), beyond)).isEmpty();
  }

  @Test
  void theDensestOfManySubgridsServesAndAnOrphanIsARoot() {
    List<Square> squares = new ArrayList<>();
    squares.add(new Square("ROOT", "NONE", 175, 0, 11, 1));
    for (int i = 0; i < 100; i++) {
      int row = i / 10;
      squares.add(new Square("TOWN" + i, "ROOT", 175.25 + i % 10, 0.25 + row, 0.5, 2 + i));
    }
    squares.add(new Square("ORPHAN", "LOST", -5, 20, 10, 200));
    Step step = step(open("towns.gsb", ntv2(squares.toArray(Square[]::new))), false);
    for (Square square : squares) {
      double lon = Math.IEEEremainder(square.west() + 0.1, 360);
      double lat = square.south() + 0.1;
      assertThat((image(step, lon, lat)[1] - lat) * 3600).isCloseTo(square.north(), within(1e-4));
    }
    assertThat(image(step, 100, 5)).isEmpty();
  }

  @Test
  void aTriangulationEndsAtItsEdgeWhateverItsFallback() {
    GridFile file = open("square.json");
    for (double[] start : new double[][] {{3_499_999.99999, 7_000_500}, {3_501_000.00001, 7e6}}) {
      assertThat(image(step(file, true), image(step(file, false), start)))
          .containsExactly(start, within(1e-6));
    }
    assertThat(image(step(file, false), 3_499_999.999, 7_000_500)).isEmpty();
    assertThat(image(step(file, true), 3_500_500, 7_000_500)).isEmpty();
  }

  @Test
  void aTriangulationInDegreesHasTheSameSlackOnTheGround() {
    String vertices = "[10,60,5,7,\"a\"],[11,60,5,8,\"b\"],[10,61,5,9,null]";
    GridFile file = open("tin", tin("vertical", "source_z target_z name", vertices, "[0,1,2]"));
    assertThat(image(step(file, false), 10.25, 60.5, 100)).containsExactly(10.25, 60.5, 103.25);
    assertThat(image(step(file, true), 10.25, 60.5, 100)).containsExactly(10.25, 60.5, 96.75);
    assertThat(image(step(file, false), 10 - 10 * MICROMETRE, 60.5, 0)).isNotEmpty();
    assertThat(image(step(file, false), 10 - 1000 * MICROMETRE, 60.5, 0)).isEmpty();
  }

  @Test
  void aFoldHasNoWayBackButAMirrorHas() {
    String corners = "[0,0,0,0],[1000,0,0,1000],[0,1000,1000,0],[1000,1000,";
    String triangles = "[0,1,2],[1,3,2]";
    GridFile mirror =
        open("tin", tin("horizontal", "target_x target_y", corners + "1000,1000]", triangles));
    assertThat(image(step(mirror, true), 400, 500, 7)).containsExactly(500, 400, 7);
    GridFile fold =
        open("tin", tin("horizontal", "target_x target_y", corners + "300,300]", triangles));
    assertThat(image(step(fold, true), 400, 500)).isEmpty();
    assertThat(image(step(fold, true), 100, 200)).containsExactly(200, 100);
  }

  @ParameterizedTest
  @CsvSource({"nested-by-name.tif, 11, 51.5", "square.json, 3500500, 7000100"})
  void contentWorksAfterItsJourneyAndIsNotPartOfAStep(String name, double east, double north)
      throws IOException, ClassNotFoundException {
    GridFile file = open(name);
    double[] point = {east, north, 0};
    Object content = copy(file.content());
    assertThat(content instanceof Tin tin ? tin.forward(point) : ((Grid) content).forward(point))
        .isTrue();
    assertThat(point).containsExactly(image(step(file, false), east, north, 0));
    GridFile sent = (GridFile) copy(file);
    assertThat(sent.header()).isEqualTo(file.header());
    assertThatThrownBy(sent::content).hasMessageContaining("not sent");
  }

  private static Object copy(Object original) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(original);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @ParameterizedTest
  @CsvSource({"nested-by-name.tif, 11, 51.5", "int16.tif, 11, 51", "square.json, 3500500, 7000100"})
  void aLookUpAllocatesNothing(String name, double east, double north) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Step forward = step(open(name), false);
    Step inverse = step(open(name), true);
    double[] point = {east, north, 0};
    int statuses = forward.apply(point) | inverse.apply(point);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 10_000; i++) {
      statuses |= forward.apply(point) | inverse.apply(point);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
    assertThat(statuses).isZero();
  }

  @Test
  void aPointARoundingBeyondATriangulationFromMetresToDegreesIsStillRight() {
    String json =
        """
        {"file_type": "triangulation_file", "transformed_components": ["horizontal"],
         "vertices_columns": ["source_x", "source_y", "target_x", "target_y"],
         "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
         "vertices": [[0, 0, 30, 50], [1000, 0, 30.01, 50], [0, 1000, 30, 50.01]],
         "triangles": [[0, 1, 2]]}
        """;
    Tin tin =
        GridFile.open("mixed.json", path -> new ByteArrayInputStream(json.getBytes(UTF_8))).tin();
    double[] point = {500, -2e-5};
    assertThat(tin.forward(point)).isTrue();
    assertThat(point).containsExactly(new double[] {30.005, 50}, within(1e-9));
  }
}
