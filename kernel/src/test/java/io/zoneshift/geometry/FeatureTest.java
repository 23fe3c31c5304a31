package io.zoneshift.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** JTS and PROJ are the judges. */
class FeatureTest {
  private static final Plan TO_ZONE_7 = plan("EPSG:28406", "EPSG:28407");
  private static final String A = "6684481.472 5463809.24";
  private static final String RING =
      "(6684481.472 5463809.24, 6684581 5463809, 6684581 5463909, 6684481.472 5463809.24)";
  private static final List<String> SHAPES =
      List.of(
          "POINT (" + A + ")",
          "POINT EMPTY",
          "LINESTRING " + RING,
          "POLYGON (" + RING + ", " + RING + ")",
          "POLYGON EMPTY",
          "MULTIPOINT ((" + A + "), (" + A + "))",
          "MULTILINESTRING (" + RING + ", EMPTY)",
          "MULTIPOLYGON ((" + RING + "), (" + RING + "))",
          "GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (POLYGON (" + RING + ")))");

  private final OneFeature feature = new OneFeature();

  private static Plan plan(String from, String to) {
    return Plan.of(Request.parse(from, to, Map.of(), DefinitionFiles.FORBIDDEN));
  }

  private static Geometry read(String wkt) throws org.locationtech.jts.io.ParseException {
    return new WKTReader().read(wkt);
  }

  /** The second of each pair is GDAL's ISO WKB of the first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POINT (1 2 3) | 01e9030000000000000000f03f00000000000000400000000000000840
          POINT M (1 2 4) | 01d1070000000000000000f03f00000000000000400000000000001040
          POINT ZM EMPTY | 01b90b0000000000000000f87f000000000000f87f000000000000f87f000000000000f87f
          MULTIPOINT (1 2, 3 4) | 0104000000020000000101000000000000000000f03f0000000000000040010100000000000000000008400000000000001040
          LINESTRING (1 2 3 4, 5 6 7 8) | 01ba0b000002000000000000000000f03f000000000000004000000000000008400000000000001040000000000000144000000000000018400000000000001c400000000000002040
          MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), EMPTY) | 0106000000020000000103000000010000000400000000000000000000000000000000000000000000000000f03f00000000000000000000000000000000000000000000f03f00000000000000000000000000000000010300000000000000
          CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 1 1, 2 0), (2 0, 0 0))) | 010a0000000100000001090000000200000001080000000300000000000000000000000000000000000000000000000000f03f000000000000f03f000000000000004000000000000000000102000000020000000000000000000040000000000000000000000000000000000000000000000000
          TIN Z (((0 0 1, 1 0 1, 0 1 1, 0 0 1))) | 01f80300000100000001f9030000010000000400000000000000000000000000000000000000000000000000f03f000000000000f03f0000000000000000000000000000f03f0000000000000000000000000000f03f000000000000f03f00000000000000000000000000000000000000000000f03f
          GEOMETRYCOLLECTION (POINT EMPTY, POINT Z (1 2 3)) | 01ef0300000200000001e9030000000000000000f87f000000000000f87f000000000000f87f01e9030000000000000000f03f00000000000000400000000000000840
          0101000020110F0000000000000000F03F0000000000000040 | 0101000000000000000000f03f0000000000000040
          """)
  void textBecomesIsoWkb(String text, String expected) {
    Plan same = plan("EPSG:3857", "EPSG:3857");
    byte[] wkb = new Features().convert(same, text.getBytes(UTF_8), true).writeBinary();
    assertThat(HexFormat.of().formatHex(wkb)).isEqualTo(expected);
  }

  @Test
  void everyTypeInEveryFormGivesTheImagesOfItsVertices()
      throws org.locationtech.jts.io.ParseException {
    for (String wkt : SHAPES) {
      Geometry expected = read(wkt);
      expected.apply(
          (CoordinateFilter)
              vertex -> {
                double[] point = {vertex.x, vertex.y};
                TO_ZONE_7.transform().apply(point);
                vertex.setCoordinate(new Coordinate(point[0], point[1]));
              });
      expected.geometryChanged();
      assertThat(read(feature.convert(TO_ZONE_7, wkt)).equalsExact(expected)).as(wkt).isTrue();
      for (int order : new int[] {ByteOrderValues.BIG_ENDIAN, ByteOrderValues.LITTLE_ENDIAN}) {
        Geometry given = read(wkt);
        given.setSRID(28406);
        byte[] ewkb = new WKBWriter(3, order, true).write(given);
        Geometry found = new WKBReader().read(feature.convert(TO_ZONE_7, ewkb));
        assertThat(found.equalsExact(expected)).as(wkt).isTrue();
        assertThat(found.getSRID()).isEqualTo(28407);
        assertThat(feature.convert(TO_ZONE_7, WKBWriter.toHex(ewkb)))
            .isEqualTo(WKBWriter.toHex(feature.convert(TO_ZONE_7, ewkb)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POINT ZM (%s 118.20 7)",
        "pointm(%s 7)",
        "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (%s, %1$s, %1$s), (%1$s, %1$s)))",
        "TIN Z (((%s 1, %1$s 2, %1$s 3)))",
        "MULTIPOINT (%s, %1$s)"
      })
  void allButTheCoordinatesStaysAsWritten(String form) {
    assertThat(feature.convert(TO_ZONE_7, form.formatted(A)).replaceAll("(\\.\\d{5})\\d+", "$1"))
        .isEqualTo(form.formatted("7247929.58671 5466493.89219"));
  }

  @Test
  void isoZAndMPassThrough() {
    ByteBuffer point =
        ByteBuffer.allocate(37)
            .put((byte) 0)
            .putInt(3001)
            .putDouble(6684481.472)
            .putDouble(5463809.24)
            .putDouble(118.2)
            .putDouble(7);
    ByteBuffer found = ByteBuffer.wrap(feature.convert(TO_ZONE_7, point.array()));
    assertThat(
            new double[] {
              found.getDouble(5), found.getDouble(13), found.getDouble(21), found.getDouble(29)
            })
        .containsExactly(new double[] {7247929.586715, 5466493.892192, 118.2, 7}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    // A point with an SRID, one with Z, and a big-endian collection of one with M and one with
    // both.
    "0101000020F66E0000%1$s, 0101000000%1$s",
    "0101000080%1$s%2$s, 01E9030000%1$s%2$s",
    "002000000700006EF6000000020101000060F66E0000%1$s%2$s01010000C0%1$s%2$s%2$s,"
        + " 00000000070000000201D1070000%1$s%2$s01B90B0000%1$s%2$s%2$s"
  })
  void ewkbBecomesIso(String extended, String iso) {
    String point = "00000000A8CB584100000000B8FB5441";
    String one = "000000000000F03F";
    HexFormat hex = HexFormat.of().withUpperCase();
    byte[] given = hex.parseHex(extended.formatted(point, one));
    assertThat(hex.formatHex(feature.convertToIso(plan("EPSG:28406", "EPSG:28406"), given)))
        .isEqualTo(iso.formatted(point, one));
  }

  @Test
  void theBoxOfAnArcHoldsItsBulge() {
    // Three points of a circle of radius 5, over its top and round its east.
    ByteBuffer arc = ByteBuffer.allocate(57).put((byte) 0).putInt(8).putInt(3);
    for (int[] vertex : new int[][] {{-3, 4}, {4, 3}, {3, -4}}) {
      arc.putDouble(6_500_000 + vertex[0]).putDouble(5_500_000 + vertex[1]);
    }
    assertThat(feature.convert(plan("EPSG:28406", "EPSG:28406"), arc.array())).isNotNull();
    assertThat(feature.box())
        .containsExactly(new double[] {6_499_997, 5_499_996, 6_500_005, 5_500_005}, within(1e-6));
  }

  @Test
  void neighboursAcrossATileEdgeShareTheBitsOfTheirVertices()
      throws org.locationtech.jts.io.ParseException {
    Plan zoned = plan("sk42/gk6", "sk42/gk3");
    Coordinate[] west =
        read(feature.convert(zoned, "LINESTRING (6523900 5463809, 6524000.001 5463850)"))
            .getCoordinates();
    Coordinate[] east =
        read(feature.convert(zoned, "LINESTRING (6524100 5463809, 6524000.001 5463850)"))
            .getCoordinates();
    double[] alone = {6524000.001, 5463850};
    zoned.transform().apply(alone);
    assertThat(new double[] {west[1].x, west[1].y})
        .containsExactly(east[1].x, east[1].y)
        .containsExactly(alone);
  }

  @Test
  void aRingCutAt180StaysOnItsSide() throws org.locationtech.jts.io.ParseException {
    assertThat(
            read(feature.convert(plan("EPSG:4326", "EPSG:3857"), "LINESTRING (179 -16, 180 -16)"))
                .getLength())
        .isCloseTo(111_319.49, within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POINT (6684481 5463809|8",
        "POINT (6684481 5463809) x|8",
        "POINT Z (6684481 5463809)|8",
        "SRID=4326;POINT (6684481 5463809)|8",
        "0102000000FFFFFF7F|8",
        "LINESTRING (6684481 5463809, 684481 5463809)|3",
        "POINT (NaN 1)|2"
      })
  void aBadGeometryHasItsStatus(String geometry, byte status) {
    assertThat(feature.convert(TO_ZONE_7, geometry)).isNull();
    assertThat(feature.status()).isEqualTo(status);
  }

  @Property(seed = "6", tries = 5000)
  void damagedGeometriesGiveAStatus(@ForAll long seed)
      throws org.locationtech.jts.io.ParseException {
    Random random = new Random(seed);
    String wkt = SHAPES.get(random.nextInt(SHAPES.size()));
    boolean text = random.nextBoolean();
    byte[] whole = text ? wkt.getBytes(UTF_8) : new WKBWriter().write(read(wkt));
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(8) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    Object result =
        text
            ? feature.convert(TO_ZONE_7, new String(bytes, UTF_8))
            : feature.convert(TO_ZONE_7, bytes);
    assertThat(result == null).isEqualTo(feature.status() != StatusCode.OK);
  }

  @Test
  void deepNestingIsRefusedWithoutAStack() {
    assertThat(feature.convert(TO_ZONE_7, "GEOMETRYCOLLECTION (".repeat(100_000))).isNull();
    assertThat(feature.convert(TO_ZONE_7, "010700000001000000".repeat(100_000))).isNull();
  }

  @Test
  void aGeometryPastTheLimitIsRefusedForItsSize() {
    Plan plan =
        Plan.of(Request.parse("EPSG:28406", "EPSG:28407", Map.of(), DefinitionFiles.FORBIDDEN));
    assertThat(new Features().convert(plan, new byte[72 << 20], false).fault())
        .startsWith("it has 72 MB, and a geometry may have at most 64");
  }
}
