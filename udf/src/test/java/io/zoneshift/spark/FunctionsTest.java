package io.zoneshift.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.catalyst.SqlFunction;
import io.zoneshift.testing.LocalSpark;
import io.zoneshift.testing.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.ExplainMode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionsTest {
  private static final String ZONES = "'EPSG:28406', 'EPSG:28407'";
  private static final String POINTS =
      "(SELECT id, 6500000D + pmod(xxhash64(id), 280000000) / 1000D AS e, 5000000D +"
          + " pmod(xxhash64(id, 1), 700000000) / 1000D AS n FROM range(20000))";
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = LocalSpark.session().newSession();
    ZoneshiftFunctions.register(spark);
  }

  /** The same from generated code and from the interpreter, with arguments that are not folded. */
  private static Row select(String expression, String columns) {
    String query = "SELECT " + expression + " FROM (SELECT /*+ REPARTITION(1) */ " + columns + ")";
    Row generated = spark.sql(query).first();
    assertThat(spark.sql("SELECT " + expression + " FROM (SELECT " + columns + ")").first())
        .isEqualTo(generated);
    return generated;
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile", "exact"})
  void aSourceColumnConvertsTheReferenceZoneChanges(String method) {
    StructType schema =
        StructType.fromDDL(
            "source STRING, target STRING, in1 DOUBLE, in2 DOUBLE, out1 DOUBLE, out2 DOUBLE");
    Map<String, List<Row>> byTarget =
        Reference.zoneChanges().stream()
            .map(
                line ->
                    RowFactory.create(
                        line.text("source"),
                        line.text("target"),
                        line.number("in1"),
                        line.number("in2"),
                        line.number("out1"),
                        line.number("out2")))
            .collect(Collectors.groupingBy(row -> row.getString(1)));
    byTarget.forEach(
        (target, rows) -> {
          Dataset<Row> table = spark.createDataFrame(rows, schema);
          Column image =
              ZoneshiftFunctions.transform(
                  col("in1"), col("in2"), col("source"), target, Map.of("method", method));
          for (Row row : table.select(col("out1"), col("out2"), image).collectAsList()) {
            double[] found = {row.getStruct(2).getDouble(0), row.getStruct(2).getDouble(1)};
            assertThat(
                    Reference.distance(
                        new double[] {row.getDouble(0), row.getDouble(1)},
                        found,
                        target.endsWith("lonlat")))
                .isLessThan(1e-6);
          }
        });
  }

  @Test
  void tileCoefficientsAgreeWithThirtyDigitArithmetic() {
    for (Reference.Line line : Reference.table("tiles.csv")) {
      long tile =
          12 * 100_000_000L
              + (Long.parseLong(line.text("row")) + 5000) * 10_000
              + Long.parseLong(line.text("col"))
              + 5000;
      Row fit =
          spark
              .range(tile, tile + 1)
              .select(
                  ZoneshiftFunctions.tileCoefficients(
                      col("id"), line.text("source"), line.text("target")))
              .first()
              .getStruct(0);
      List<Row> terms = fit.getList(0);
      assertThat(terms).hasSize(5);
      for (int k = 0; k < 5; k++) {
        double error =
            Math.hypot(
                terms.get(k).getDouble(0) - line.number("c" + k + "_re"),
                terms.get(k).getDouble(1) - line.number("c" + k + "_im"));
        assertThat(error * Math.pow(12_000 * Math.sqrt(2), k)).isLessThan(1e-7);
      }
      assertThat(fit.getDouble(1)).isBetween(0.0, 1e-7);
    }
  }

  @Test
  void convergenceAndScaleAgreeWithGeographicLib() {
    List<Row> rows =
        Reference.table("reductions.csv").stream()
            .map(
                line ->
                    RowFactory.create(
                        line.text("crs"),
                        line.number("easting_a"),
                        line.number("northing_a"),
                        line.number("convergence_a_deg"),
                        line.number("scale_a")))
            .toList();
    Dataset<Row> table =
        spark.createDataFrame(
            rows, StructType.fromDDL("crs STRING, e DOUBLE, n DOUBLE, gamma DOUBLE, k DOUBLE"));
    LocalSpark.assertSameRows(
        table.select("gamma"), table.selectExpr("zs_convergence(e, n, crs) AS gamma"), 1e-7);
    LocalSpark.assertSameRows(
        table.select("k"), table.selectExpr("zs_scale(e, n, crs) AS k"), 1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {ZONES, "'sk42/gk6', 'sk42/gk3'", ZONES + ", map('method', 'exact')"})
  void similarityAndResidualAddUpToTheResult(String systems) {
    Row largest =
        spark
            .sql(
                """
                SELECT max(abs(s.easting + r.easting - t.easting) + abs(s.northing + r.northing - t.northing)), max(hypot(r.easting, r.northing))
                FROM (SELECT zs_similarity(e, n, %1$s) s, zs_residual(e, n, %1$s) r, zs_transform(e, n, %1$s) t FROM %2$s)\
                """
                    .formatted(systems, POINTS))
            .first();
    assertThat(largest.getDouble(0)).isZero();
    assertThat(largest.getDouble(1)).as("the series' second term at a corner").isBetween(0.5, 2.4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          6684481.472    | 5463809.24 | ok
          6684481        | 5463809L   | ok
          6684481F       | 5463809D   | ok
          ' 6.684481e6 ' | '5463809'  | ok
          NULL           | NULL       |
          ''             | ' '        |
          6684481        | NULL       | missing_coordinate
          ''             | 5463809    | missing_coordinate
          double('NaN')  | 5463809    | not_a_number
          '6684481d'     | 5463809    | not_a_number
          '6684481,5'    | 5463809    | not_a_number
          7684481        | 5463809    | wrong_zone
          6684481        | 463809     | outside_area
          6684481        | 15463809   | outside_domain
          """)
  void statusAndTryFollowOneRule(String east, String north, String status) {
    Row row =
        select(
            "zs_status(e, n, " + ZONES + "), zs_try_transform(e, n, " + ZONES + ")",
            east + " e, " + north + " n");
    assertThat(row.getString(0)).isEqualTo(status);
    assertThat(row.isNullAt(1)).isEqualTo(!"ok".equals(status));
  }

  @Test
  void aHeightPassesThroughUnlessItIsEllipsoidal() {
    String point = "33D lon, 50D lat, ";
    String call = "zs_transform(lon, lat, h, 'wgs84/lonlat', 'EPSG:4326')";
    assertThat(select(call, point + "12.5 h").getStruct(0))
        .isEqualTo(RowFactory.create(33.0, 50.0, 12.5));
    assertThat(select(call, point + "NULL h").getStruct(0))
        .isEqualTo(RowFactory.create(33.0, 50.0, null));
    assertThat(select(call + ".height", point + "double('NaN') h").getDouble(0)).isNaN();
    assertThat(select("zs_status(lon, lat, h, 4979, 4326)", point + "NULL h").getString(0))
        .isEqualTo("missing_coordinate");
    assertThat(select(call, point + "1 h").getStruct(0).schema().fieldNames())
        .containsExactly("lon", "lat", "height");
  }

  @Test
  void aBadPointIsAnErrorThatShowsIt() {
    assertThatThrownBy(
            () -> select("zs_transform(e, n, 4526, 4527)", "39438683.652 e, 3751508.512 n"))
        .hasStackTraceContaining("Point (39438683.652, 3751508.512) is wrong_zone")
        .hasStackTraceContaining("use from EPSG:4527");
    assertThatThrownBy(() -> select("zs_scale(e, n, crs)", "1 e, 2 n, string(NULL) crs"))
        .hasStackTraceContaining("its CRS is NULL");
    assertThatThrownBy(() -> select("zs_status(e, n, crs, 4527)", "1 e, 2 n, '@a.prj' crs"))
        .hasStackTraceContaining("can't name a file");
    assertThatThrownBy(() -> select("zs_status(e, n, crs, 4527)", "1 e, 2 n, 2415 crs"))
        .hasStackTraceContaining("not on one datum");
    assertThatThrownBy(() -> select("zs_tile_coefficients(t, " + ZONES + ")", "752275007 t"))
        .hasStackTraceContaining("752275007 is not a tile");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          zs_transform(id, id, 'EPSG:1', 'EPSG:28407')                  | EPSG:1 is not a CRS
          zs_transform(id, id, 'EPSG:2415', 'EPSG:4527')                | not on one datum
          zs_transform(id, id, 'EPSG:28406', string(id))                | Argument 4
          zs_transform(id, id, NULL, 28407)                             | not NULL
          zs_transform(id, id, 28406, 28407, map('metod', 'exact'))     | Unknown option 'metod'
          zs_transform(id, id, 28406, 28407, map('method', string(id))) | must be a constant
          zs_transform(id, id, 28406, 28407, map('method', NULL))       | no NULL
          zs_transform(id, id, id, 28407, map('via', 'none'))           | from must be a constant
          zs_transform(id, true, 28406, 28407)                          | a number, not BOOLEAN
          zs_transform(id, 28406, 28407)                                | zs_transform(c1, c2[, c3], from, to[, options])
          zs_transform(id, id, 4979, 4326)                              | third coordinate
          zs_transform(id, id, '@absent.prj', 4326)                     | no such file
          zs_explain()                                                  | do not fit
          zs_similarity(id, id, 4284, 28407)                            | conformal
          zs_residual(id, id, id, 4284)                                 | conformal
          zs_tile_coefficients(id, 28406, 32636, map('via', 'none'))    | conformal
          zs_scale(id, id, 4284)                                        | not a plane
          """)
  void aWrongCallIsRefusedAtAnalysis(String call, String message) {
    assertThatThrownBy(() -> spark.sql("SELECT " + call + " FROM range(0)"))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFileIsReadOnceAtAnalysis(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("zone.txt"), "sk42/gk6/6\n");
    Dataset<Row> query =
        spark.sql("SELECT count(zs_transform(e, n, '@" + file + "', 28407)) FROM " + POINTS);
    Files.delete(file);
    assertThat(query.collectAsList().get(0).getLong(0)).isEqualTo(20_000);
  }

  @Test
  void everyFunctionStaysInWholeStageCodeGeneration() {
    String systems = "EPSG:28406";
    Column e = col("e");
    Column n = col("n");
    Dataset<Row> query =
        spark
            .sql("SELECT * FROM " + POINTS)
            .select(
                ZoneshiftFunctions.transform(e, n, systems, "EPSG:28407"),
                ZoneshiftFunctions.tryTransform(e, n, systems, "EPSG:28407"),
                ZoneshiftFunctions.status(e, n, systems, "EPSG:28407"),
                ZoneshiftFunctions.explain(systems, "EPSG:28407"),
                ZoneshiftFunctions.tileCoefficients(
                    ZoneshiftFunctions.tile(e, n, systems), systems, "EPSG:28407"),
                ZoneshiftFunctions.similarity(e, n, systems, "EPSG:28407"),
                ZoneshiftFunctions.residual(e, n, systems, "EPSG:28407"),
                ZoneshiftFunctions.convergence(e, n, systems),
                ZoneshiftFunctions.scale(e, n, systems));
    assertThat(query.columns()[0]).isEqualTo("zs_transform(e, n, 'EPSG:28406', 'EPSG:28407')");
    assertThat(query.queryExecution().executedPlan().toString()).startsWith("*(1) Project");
    assertThat(query.queryExecution().explainString(ExplainMode.fromString("codegen")))
        .contains(".evaluate(")
        .doesNotContain("Double.valueOf", "(Double)", "new Object[", "GenericInternalRow");
    assertThat(query.first().anyNull()).isFalse();
  }

  @Test
  void resultsThatSparkKeepsAreNotOverwritten() {
    Row row =
        spark
            .sql(
                """
                SELECT size(collect_set(zs_transform(e, n, %1$s))),
                  count_if(size(array_distinct(zip_with(array(e, e + 1), array(n, n), (a, b) -> zs_transform(a, b, %1$s)))) = 2)
                FROM %2$s\
                """
                    .formatted(ZONES, POINTS))
            .first();
    assertThat(row).isEqualTo(RowFactory.create(20_000, 20_000L));
  }

  @Test
  void aCallCanBeGroupedBy() {
    assertThat(
            spark
                .sql(
                    "SELECT zs_tile(e, n, 28406), count(*) FROM "
                        + POINTS
                        + " GROUP BY zs_tile(e, n, 28406)")
                .count())
        .isEqualTo(12 * 30);
  }

  @Test
  void bitsDoNotDependOnPartitionsOrOrder() {
    Dataset<Row> points = spark.sql("SELECT * FROM " + POINTS);
    List<Row> digests = new ArrayList<>();
    // Each spelling has its own tiles, built in another order.
    Map.of(
            "sk42/gk6",
            points.coalesce(1),
            "EPSG:4284/gk6",
            points.repartition(7),
            "28406",
            points.orderBy(col("n").desc()))
        .forEach(
            (from, rows) ->
                digests.add(
                    rows.selectExpr(
                            "bit_xor(xxhash64(id, zs_transform(e, n, '" + from + "', 'sk42/gk3')))")
                        .first()));
    assertThat(digests).hasSize(3).containsOnly(digests.get(0));
  }

  @Test
  void aStateIsThreeArraysOfWhichTheLastTwoMayBeNull() {
    String call = "zs_transform_state(p, v, a, 'wgs84/lonlat', 'wgs84/ecef')";
    Row state =
        select(call, "array(0, 0, 10) p, array(1F, 2F, 3F) v, array(0, 0, 0) a").getStruct(0);
    assertThat(List.of(state.getList(0), state.getList(1), state.getList(2)))
        .hasToString("[[6378147.0, 0.0, 0.0], [3.0, 1.0, 2.0], [0.0, -90.0, 0.0]]");
    assertThat(select(call + ".attitude", "array(0, 0, 10) p, NULL v, NULL a").isNullAt(0))
        .isTrue();
    assertThatThrownBy(() -> select(call, "array(0, 0, 10) p, array(1, NULL, 3) v, NULL a"))
        .hasMessageContaining("not_a_number");
    assertThatThrownBy(
            () ->
                select(
                    "zs_transform_state(p, NULL, NULL, 'wgs84/ecef', 'wgs84/lonlat')",
                    "array(0, 0, 0) p"))
        .hasMessageContaining("outside_domain");
  }

  @Test
  void aGeometryKeepsItsFormAndABadOneShowsItsVertex() {
    String wkb = "X'01010000007d3f355ed07f5941f6285c4fc0d75441' g";
    assertThat(
            ByteBuffer.wrap(select("zs_transform_geometry(g, " + ZONES + ")", wkb).getAs(0))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getDouble(5))
        .isCloseTo(7247929.586715, within(1e-6));
    assertThatThrownBy(
            () ->
                select(
                    "zs_transform_geometry(g, " + ZONES + ")",
                    "'LINESTRING (6684481 5463809, 1 2)' g"))
        .hasMessageContaining("vertex (1, 2) is wrong_zone");
  }

  @Test
  void reductionsAgreeWithGeographicLib() {
    Reference.Line line = Reference.table("reductions.csv").get(0);
    Row found =
        select(
                "zs_reduce(easting_a, northing_a, easting_b, northing_b, '%s')"
                    .formatted(line.text("crs")),
                Stream.of("easting_a", "northing_a", "easting_b", "northing_b")
                    .map(name -> line.text(name) + "D " + name)
                    .collect(Collectors.joining(", ")))
            .getStruct(0);
    for (String field : found.schema().fieldNames()) {
      assertThat(found.<Double>getAs(field))
          .isCloseTo(
              line.number(field),
              within(field.endsWith("deg") ? 1e-7 : field.endsWith("_m") ? 1e-4 : 1e-3));
    }
  }

  /** Each # is a call that fails on the second row, which every query means to keep from it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT ok AND #.easting > 0 AND #.northing > 0 FROM t",
        "SELECT ok AND #.easting > 0 AND #.easting < 8e6 AND #.easting + #.northing > 0 FROM t",
        "SELECT NOT (NOT ok OR #.easting < 0 OR #.northing < 0) FROM t",
        "SELECT CASE WHEN ok AND #.easting > 0 AND #.northing > 0 THEN true ELSE false END FROM t",
        "SELECT CASE WHEN NOT ok THEN false WHEN #.easting < 0 THEN false ELSE #.easting > 0 END"
            + " FROM t",
        "SELECT if(ok, #.easting BETWEEN 7e6 AND 8e6, false) FROM t",
        "SELECT ok AND #.easting > 0, ok AND #.northing > 0 FROM t",
        "SELECT bool_and(ok AND #.easting > 0 AND #.northing > 0) FROM t GROUP BY id",
        "SELECT ok AND #.easting > 0 AND #.northing > 0 FROM t GROUP BY 1",
        "SELECT true FROM t WHERE ok AND #.easting BETWEEN 7e6 AND 8e6 AND #.northing > 0",
        "SELECT ok AND zs_scale(#.easting, #.northing, 28407) > 1 AND zs_scale(#.easting,"
            + " #.northing, 28407) < 2 FROM t",
        "SELECT ok AND zs_parse_angle(a) > 48 AND zs_parse_angle(a) < 49 FROM t",
        "SELECT ok AND length(zs_transform_geometry(g, 28406, 28407)) > 9 AND"
            + " zs_transform_geometry(g, 28406, 28407) LIKE 'POINT (7247929.58%' FROM t"
      })
  void aGuardKeepsABadRowFromARepeatedCall(String query) {
    String text =
        "WITH t AS (SELECT *, concat('POINT (', e, ' 5463809.24)') g FROM (SELECT id, if(id = 0,"
            + " 6684481.472D, 1D) e, if(id = 0, '48 30 00', 'x') a FROM range(0, 2, 1, 1))) "
            + query
                .replace("#", "zs_transform(e, 5463809.24D, " + ZONES + ")")
                .replace("ok", "(zs_status(e, 5463809.24D, " + ZONES + ") = 'ok')");
    for (String mode : List.of("CODEGEN_ONLY", "NO_CODEGEN")) {
      spark.conf().set("spark.sql.codegen.factoryMode", mode);
      try {
        assertThat(spark.sql(text).collectAsList())
            .filteredOn(row -> row.getBoolean(0))
            .as(mode)
            .hasSize(1);
      } finally {
        spark.conf().unset("spark.sql.codegen.factoryMode");
      }
    }
  }

  @Test
  void aRepeatedCallIsEvaluatedOnceARow() {
    Registry.register(
        spark,
        List.of(
            new SqlFunction(
                "counted",
                "x",
                "",
                "",
                "",
                arguments -> {
                  arguments.passNumber(0);
                  return new Counted();
                })));
    assertThat(spark.sql("SELECT counted(id) + 1, counted(id) * 2 FROM range(5)").collectAsList())
        .contains(RowFactory.create(5.0, 8.0));
    assertThat(Counted.CALLS).hasValue(5);
  }

  private record Counted() implements Evaluator {
    static final AtomicInteger CALLS = new AtomicInteger();

    @Override
    public DataType type() {
      return DataTypes.DoubleType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      CALLS.incrementAndGet();
      return true;
    }
  }
}
