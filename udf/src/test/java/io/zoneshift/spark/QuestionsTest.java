package io.zoneshift.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.LocalSpark;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The expected values are from pyproj: PROJ for the degrees, and its GeographicLib for the rest.
 */
class QuestionsTest {
  private static final String BOX = "zs_tiles(35.5, 49.2, 36.4, 49.6, 4284, %s)";
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = LocalSpark.session().newSession();
    ZoneshiftFunctions.register(spark);
  }

  private static Row select(String expression) {
    return spark.sql("SELECT " + expression).first();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "6684481.472, 5463809.24, 7350991.623, 5716361.058, 'sk42/gk6' | 270151.26932",
        "5311967.379, 5463809.24, 26400000, 7000000, 'sk42/gk6' | 6695553.54948",
        "980000, 200000, 1010000, 240000, 2263 | 15240.09125",
        "179.5, -16, -179.5, -17, 4326 | 153768.33737",
        "179.5, -16, -179.5, -17, 4979 | 153768.33737",
      })
  void aDistanceIsTheGeodesics(String arguments, double metres) {
    assertThat(select("zs_distance(" + arguments + ")").getDouble(0))
        .isCloseTo(metres, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(6684000 5463000, 6687000 5463000, 6687000 5465000, 6684000 5465000, 6684000 5463000), (6685000 5464000, 6685100 5464000, 6685100 5464100, 6685000 5464000) | 28406 | 5995000 | 5989937.033",
        "(980000 200000, 980000 201000, 981000 200000, 980000 200000) | 2263 | 46451.706 | 46451.928",
        "(179.99 -16, -179.99 -16, -179.99 -16.01, 179.99 -16) | 4326 | | 1184429.035",
        "(6717000 5463000, 7283000 5463000, 7283000 5464000, 6717000 5463000) | sk42/gk6 | | 1354615.853",
      })
  void anAreaIsGivenOnThePlaneAndOnTheEllipsoid(
      String rings, String crs, Double plane, double ellipsoid) {
    Row area = select("zs_area('POLYGON (" + rings + ")', '" + crs + "')").getStruct(0);
    assertThat(area.getDouble(1)).isCloseTo(ellipsoid, within(0.01));
    assertThat(area.isNullAt(0)).isEqualTo(plane == null);
    if (plane != null) {
      assertThat(area.getDouble(0)).isCloseTo(plane, within(0.01));
    }
  }

  @Test
  void nullAndEmptyInputHaveTheirAnswers() {
    assertThat(
            select(
                """
                zs_distance(NULL, NULL, 1, 2, 4326), zs_area(NULL, 28406), zs_area('POLYGON EMPTY', 'sk42/gk6').plane_m2,
                zs_geometry_status(NULL, 28406, 28407), zs_geometry_status('POINT EMPTY', 28406, 28407),
                zs_geometry_status('POINT (1', 28406, 28407), zs_geometry_status('POINT (1 2)', string(id * NULL), 28407) FROM range(1)
                """))
        .isEqualTo(
            RowFactory.create(
                null, null, 0.0, null, "ok", "malformed_geometry", "missing_coordinate"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "zs_distance(6684481, 5463809, 7350991, 5716361, 28406) | (7350991, 5716361) is wrong_zone",
        "zs_distance(1, 2, 3, NULL, 4326) | (3, NULL) is missing_coordinate",
        "zs_distance(1, 2, 3, 95, 4326) | outside_domain",
        "zs_distance(1, 2, 3, 'x', 4326) | not_a_number",
        "zs_distance(1, 2, 3, 4, 4978) | three coordinates",
        "zs_area('CURVEPOLYGON (CIRCULARSTRING (1 1, 2 1, 1 1))', 4326) | CurvePolygon",
        "zs_area('POLYGON ((1 1, 2', 4326) | malformed_geometry",
        "zs_distance(35, 50, 45, 50, 4326, map('area', '30,45,40,55')) | (45, 50) is outside_area",
        "zs_scale(6684481, 5463809, 28406, map('area', '30,45,33,55')) | outside area 30,45,33,55",
        "zs_transform_geometry('LINESTRING (31 50, 45 50)', 'sk42/lonlat', 'sk42/gk6') | (45, 50) is wrong_zone: it lies too far from the zone",
        "zs_transform_geometry('LINESTRING (31 0, 121 0)', 'sk42/lonlat', 'sk42/gk6', map('allow-outside', 'true')) | outside_domain: it lies too far from the zone",
        "zs_tiles(684000, 5463000, 695000, 5464000, 28406, 28406) | corner",
        "zs_tiles(6684000, 5463000, 7295000, 5464000, 'sk42/gk6', 28406) | different zones",
        "zs_tiles(35, 50, 36, 49, 4284, 28406) | in that order",
        "zs_tiles(35, 49, 36, 50, 4326, 28406) | via",
        "zs_tiles(-180, -90, 180, 90, 4326, 4326) | 100,000",
        "zs_tiles(rand(), 49, 36, 50, 4284, 28406) | constant",
      })
  void aQuestionWithNoAnswerIsAnErrorThatSaysWhy(String call, String cause) {
    assertThatThrownBy(() -> select(call)).hasStackTraceContaining(cause);
  }

  private static List<Long> block(long first, int rows, int columns) {
    return LongStream.range(0, (long) rows * columns)
        .mapToObj(i -> first + i / columns * 10_000 + i % columns)
        .toList();
  }

  /** PROJ gave the tiles of 490,000 points all over the box. */
  @Test
  void aBoxHasTheTilesOfEveryZoneThatHoldsIt() {
    assertThat(select(BOX.formatted(28406)).getList(0)).isEqualTo(block(652275007, 3, 4));
    assertThat(select(BOX.formatted("'sk42/gk6'")).getList(0))
        .isEqualTo(
            Stream.concat(block(652275007, 3, 4).stream(), block(752274989, 3, 4).stream())
                .toList());
    assertThat(select("zs_tiles(179.9, 0.1, -179.9, 0.2, 4326, 4326)").getList(0))
        .containsExactly(50004280L, 50005719L);
  }

  @Test
  void aLargeTurnedBoxHasTheTilesOfAllItsPointsAndFewMore() {
    List<Long> tiles = select("zs_tiles(29, 45, 38, 56, 4284, 28406)").getList(0);
    List<Long> ofPoints =
        spark
            .sql(
                """
                SELECT DISTINCT zs_tile(p.easting, p.northing, 28406) FROM (
                  SELECT zs_transform(29 + id % 500 * 9D / 499, 45 + id div 500 * 11D / 499, 4284, 28406, map('allow-outside', 'true')) AS p FROM range(250000))
                """)
            .as(Encoders.LONG())
            .collectAsList();
    assertThat(tiles).containsAll(ofPoints).hasSizeLessThan(ofPoints.size() + 10);
  }

  @Tag("slow")
  @Test
  void aQueryOnABoxReadsOnlyItsTiles(@TempDir Path folder) {
    Dataset<Row> points =
        spark
            .range(0, 40_000, 1, 1)
            .selectExpr("id", "652250000 + id div 4000 * 10000 + 5004 + id div 400 % 10 AS tile");
    String sorted = folder.resolve("sorted").toString();
    String directories = folder.resolve("directories").toString();
    points.write().option("parquet.block.size", 2048).parquet(sorted);
    points.where("id < 12000").write().partitionBy("tile").parquet(directories);

    assertThat(rowsRead(spark, sorted, 4800)).isLessThan(8000);
    assertThat(rowsRead(spark, directories, 1600)).isEqualTo(1600);
    assertThat(rowsRead(extendedSession(), sorted, 4800)).isLessThan(8000);
  }

  /** A builder makes a new session on the running context only while no other is current. */
  private static SparkSession extendedSession() {
    SparkSession shared = LocalSpark.session();
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    try {
      return SparkSession.builder().withExtensions(new ZoneshiftExtensions()).getOrCreate();
    } finally {
      SparkSession.setDefaultSession(shared);
      SparkSession.setActiveSession(shared);
    }
  }

  private static long rowsRead(SparkSession session, String path, int wanted) {
    Dataset<Row> found =
        session.read().parquet(path).where("array_contains(" + BOX.formatted(28406) + ", tile)");
    assertThat(found.collectAsList()).hasSize(wanted);
    return found
        .queryExecution()
        .executedPlan()
        .find(plan -> plan.nodeName().startsWith("Scan"))
        .get()
        .longMetric("numOutputRows")
        .value();
  }
}
