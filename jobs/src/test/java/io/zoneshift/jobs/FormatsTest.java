package io.zoneshift.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** What each kind of input becomes in each format and layout. The coordinates are PROJ's. */
@Tag("slow")
class FormatsTest extends JobTest {
  private static final String POINTS =
      """
      SELECT * FROM VALUES ('001', 6684481.472, 5463809.240, 'a, "b"'), ('bad', 5684481.5, 5463809.5, 'c'),
        ('002', 6767066.754, 5721207.325, NULL), ('none', NULL, NULL, 'd') AS t(id, easting, northing, note)\
      """;
  private static final String PARCEL =
      "POLYGON ((6684481.472 5463809.24, 6767066.754 5721207.325, 6601551.109 5601798.891, 6684481.472 5463809.24))";
  private static final double[][] PARCEL_IN_ZONE_7 = {
    {7247929.586715, 5466493.892192},
    {7350991.623118, 5716361.058477},
    {7176259.280068, 5610790.841153},
    {7247929.586715, 5466493.892192}
  };
  private static final String STRAY = "LINESTRING (6684481.472 5463809.24, 5684481.5 5463809.5)";

  private void writePoints(String type) {
    if (type.equals("csv")) {
      write(
          "in/points.csv",
          """
          id,easting,northing,note
          001,6684481.472,5463809.240,"a, ""b\"""
          bad,5684481.5,5463809.5,c
          002,6767066.754,5721207.325,
          none,,,d
          """);
    } else {
      writeParquet(
          "in",
          "SELECT id, cast(easting AS %1$s) easting, cast(northing AS %1$s) northing, note FROM (%2$s)"
              .formatted(type, POINTS));
    }
  }

  private void convert(String output, String flags) {
    run("convert --input ~/in --max-rejects 1 --output ~/" + output + ZONE_6_TO_7 + flags)
        .succeeds("Rejected  1 (1 wrong_zone)");
    String report = output.contains(".") ? output + ".zoneshift" : output + "/_zoneshift";
    assertThat(manifest(report).at("/rows/without_coordinates").asInt()).isEqualTo(1);
    assertThat(parquet(report + "/rejects").select("id", "status").collectAsList())
        .map(Row::toString)
        .containsExactly("[bad,wrong_zone]");
  }

  /** The name of a directory has no type. */
  private Dataset<Row> output(String layout) {
    Dataset<Row> out = parquet("out").orderBy("id");
    return layout.equals("tile-dirs")
        ? out.withColumn("tile", out.col("tile").cast("bigint"))
        : out;
  }

  private static String columns(Dataset<Row> rows) {
    return rows.schema().catalogString().replaceAll("^struct<|>$", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          csv           | keep      | double        |
          csv           | tiles     | double        | bigint
          double        | keep      | double        |
          double        | tiles     | double        | bigint
          double        | tile-dirs | double        | bigint
          decimal(12,3) | keep      | decimal(14,4) |
          decimal(38,6) | keep      | decimal(38,6) |
          decimal(12,3) | tiles     | decimal(14,4) | bigint
          string        | keep      | double        |
          """)
  void pointsIntoParquet(String input, String layout, String stored, String tileType) {
    writePoints(input);
    convert("out", "--layout " + layout);
    Dataset<Row> out = output(layout);
    assertThat(columns(out))
        .isEqualTo(
            "id:string,easting:%1$s,northing:%1$s,note:string".formatted(stored)
                + (tileType == null ? "" : ",tile:" + tileType));
    assertThat(
            out.selectExpr(
                    "id",
                    "cast(easting AS decimal(12, 4))",
                    "cast(northing AS decimal(12, 4))",
                    "note")
                .collectAsList())
        .map(Row::toString)
        .containsExactly(
            "[001,7247929.5867,5466493.8922,a, \"b\"]",
            "[002,7350991.6231,5716361.0585,null]",
            "[none,null,null,d]");
    if (tileType != null) {
      assertThat(out.select("tile").collectAsList())
          .map(Row::toString)
          .containsExactly("[652275007]", "[652385011]", "[null]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          csv           | out.csv
          csv           | out.csv.gz
          double        | out.csv
          decimal(12,3) | out.csv
          """)
  void pointsIntoText(String input, String output) throws IOException {
    writePoints(input);
    convert(output, "");
    try (InputStream file = Files.newInputStream(folder.resolve(output));
        InputStream in = output.endsWith(".gz") ? new GZIPInputStream(file) : file) {
      assertThat(new String(in.readAllBytes(), UTF_8))
          .isEqualTo(
              """
              id,easting,northing,note
              001,7247929.586715,5466493.892192,"a, ""b\"""
              002,7350991.623118,5716361.058477,
              none,,,d
              """);
    }
  }

  private static String hex(String wkt) throws ParseException {
    return WKBWriter.toHex(new WKBWriter().write(new WKTReader().read(wkt)));
  }

  private static String json(String wkt) {
    return wkt.replaceAll("[A-Z]+ ", "")
        .replaceAll("([\\d.]+) ([\\d.]+)", "[$1, $2]")
        .replace('(', '[')
        .replace(')', ']');
  }

  private void writeParcels(String form) throws ParseException {
    String values =
        "SELECT * FROM VALUES ('001', %s), ('bad', %s), ('none', NULL) AS t(id, geometry)";
    switch (form) {
      case "wkb" ->
          writeParquet("in", values.formatted("X'" + hex(PARCEL) + "'", "X'" + hex(STRAY) + "'"));
      case "wkt" -> writeParquet("in", values.formatted("'" + PARCEL + "'", "'" + STRAY + "'"));
      case "csv" ->
          write(
              "in/a.csv", "id,geometry\n001,\"%s\"\nbad,\"%s\"\nnone,\n".formatted(PARCEL, STRAY));
      case "postgres" ->
          write(
              "in/a.csv",
              "id,geometry\n001,\\x%s\nbad,\\x%s\nnone,\n".formatted(hex(PARCEL), hex(STRAY)));
      default ->
          write(
              "in/a.geojson",
              """
              {"type": "FeatureCollection", "features": [
                {"type": "Feature", "id": "001", "geometry": {"type": "Polygon", "coordinates": %s}},
                {"type": "Feature", "id": "bad", "geometry": {"type": "LineString", "coordinates": %s}},
                {"type": "Feature", "id": "none", "geometry": null}]}\
              """
                  .formatted(json(PARCEL), json(STRAY)));
    }
  }

  private static void assertIsTheParcel(Object cell) throws ParseException {
    Geometry parcel =
        cell instanceof byte[] wkb
            ? new WKBReader().read(wkb)
            : cell.toString().startsWith("POLYGON")
                ? new WKTReader().read(cell.toString())
                : new WKBReader().read(WKBReader.hexToBytes(cell.toString().replace("\\x", "")));
    assertThat(parcel.getGeometryType()).isEqualTo("Polygon");
    assertThat(parcel.getNumPoints()).isEqualTo(PARCEL_IN_ZONE_7.length);
    for (int i = 0; i < PARCEL_IN_ZONE_7.length; i++) {
      Coordinate expected = new Coordinate(PARCEL_IN_ZONE_7[i][0], PARCEL_IN_ZONE_7[i][1]);
      assertThat(parcel.getCoordinates()[i].distance(expected)).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wkb      | keep      | id geometry
          wkb      | tiles     | id geometry bbox tile
          wkt      | keep      | id geometry
          postgres | tiles     | id geometry tile
          geojson  | keep      | id geometry
          geojson  | tile-dirs | id geometry bbox tile
          """)
  void parcelsIntoParquet(String form, String layout, String columns) throws Exception {
    writeParcels(form);
    convert("out", "--layout " + layout);
    Dataset<Row> out = output(layout);
    assertThat(String.join(" ", out.columns())).isEqualTo(columns);
    List<Row> rows = out.collectAsList();
    assertThat(rows).map(row -> row.get(0)).containsExactly("001", "none");
    assertIsTheParcel(rows.get(0).get(1));
    assertThat(rows.get(1).get(1)).isNull();
    if (columns.contains("tile")) {
      assertThat(rows.get(0).<Number>getAs("tile").longValue()).isEqualTo(652275007);
    }
    if (columns.contains("bbox")) {
      assertThat(rows.get(0).<Row>getAs("bbox").<Double>getAs("ymax"))
          .isCloseTo(5716361.058477, within(1e-6));
    }
    if (layout.equals("keep") && !form.equals("wkt")) {
      assertThat(GeometryJobTest.geo(partOf("out")).at("/columns/geometry/bbox/0").asDouble())
          .isCloseTo(7176259.280068, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"csv", "postgres", "wkb", "geojson"})
  void parcelsIntoText(String form) throws ParseException {
    writeParcels(form);
    convert("out.csv", "");
    List<String> lines = read("out.csv").lines().collect(Collectors.toList());
    assertIsTheParcel(lines.remove(1).replaceAll("^001,|\"", ""));
    assertThat(lines).containsExactly("id,geometry", "none,");
  }
}
