package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.zoneshift.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.format.KeyValue;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** Whole parcels. The acceptance tests compare them with PROJ and open them with GeoPandas. */
class GeometryJobTest extends JobTest {

  private static final String CITY = "+proj=tmerc +lon_0=33.123 +x_0=54321 +datum=WGS84";

  static JsonNode geo(Path file) throws IOException {
    return new ObjectMapper().readTree(Footers.value(file, "geo"));
  }

  private JsonNode geo(String name) throws IOException {
    return geo(partOf(name));
  }

  /** Writes {@code in.parquet}. The metadata of its columns has apostrophes for quotes. */
  private void writeGeoParquet(String query, String columns) throws IOException {
    writeParquet("plain", query);
    String geo = "{'version':'1.1.0','primary_column':'geometry','columns':{" + columns + "}}";
    Footers.edit(
        Files.move(partOf("plain"), folder.resolve("in.parquet")),
        footer ->
            footer.addToKey_value_metadata(new KeyValue("geo").setValue(geo.replace('\'', '"'))));
  }

  /** A literal of WKB, or of EWKB if the SRID is not 0. */
  private static String wkb(String wkt, int srid) throws ParseException {
    Geometry geometry = new WKTReader().read(wkt);
    geometry.setSRID(srid);
    return "X'" + WKBWriter.toHex(new WKBWriter(2, srid != 0).write(geometry)) + "'";
  }

  @Test
  void geoParquetHoldsIsoWkbAndABoxForEveryGeometry() throws ParseException {
    writeParquet(
        "in",
        "SELECT * FROM VALUES (1, %s), (2, %s), (3, NULL) AS t(id, geom)"
            .formatted(wkb("POINT (33 0)", 4326), wkb("POLYGON EMPTY", 4326)));
    run("convert --input ~/in --output ~/out --from 4326 --to 32636").succeeds();
    assertThat(
            parquet("out")
                .orderBy("id")
                .selectExpr("hex(substring(geom, 1, 5))", "length(geom)", "round(bbox.xmin)")
                .collectAsList())
        .containsExactly(
            RowFactory.create("0000000001", 21, 500_000.0),
            RowFactory.create("0000000003", 9, Double.POSITIVE_INFINITY),
            RowFactory.create(null, null, null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiles", "keep"})
  void addGeometryMakesGeoParquetOfWkt(String layout) throws IOException, ParseException {
    writeParquet("in", "SELECT * FROM VALUES (1, 'POINT (33 0)'), (2, NULL) AS t(id, wkt)");
    run("convert --input ~/in --output ~/out --from 4326 --to 32636 --add-geometry --layout "
            + layout)
        .succeeds();
    assertThat(geo("out").at("/columns/wkt/crs/id/code").asInt()).isEqualTo(32636);

    List<Row> rows = parquet("out").orderBy("id").collectAsList();
    assertThat(new WKBReader().read(rows.get(0).<byte[]>getAs("wkt")).getCoordinate().x)
        .isCloseTo(500_000, within(1e-6));
    assertThat(rows.get(1).<byte[]>getAs("wkt")).isNull();
  }

  @Test
  void eachGeometryColumnKeepsItsOwnBoxEpochAndOrientation() throws IOException, ParseException {
    String ring = wkb("POLYGON ((33 0, 34 0, 34 1, 33 0))", 0);
    String claims = "{'encoding':'WKB','orientation':'counterclockwise','epoch':2011.5}";
    writeGeoParquet(
        "SELECT %1$s geometry, %1$s label, named_struct('xmin', 33D, 'ymin', 0D, 'xmax', 34D, 'ymax', 1D) bbox"
            .formatted(ring),
        "'geometry':%1$s,'label':%1$s".formatted(claims));
    run("convert --input ~/in.parquet --output ~/a --geometry label --to 32636 --keep-source")
        .succeeds();
    assertThat(parquet("a").selectExpr("bbox.xmin", "round(label_bbox.xmin)").first())
        .isEqualTo(RowFactory.create(33.0, 500_000.0));
    JsonNode columns = geo("a").path("columns");
    assertThat(columns.findValuesAsText("epoch")).containsExactly("2011.5", "2011.5", "2011.5");
    assertThat(columns.at("/label/orientation").asText()).isEqualTo("counterclockwise");
    assertThat(columns.at("/label_source/bbox/0").asDouble()).isEqualTo(33);

    write("mirror.prj", "+proj=tmerc +lon_0=33.123 +datum=WGS84 +axis=wnu");
    run("convert --input ~/in.parquet --output ~/b --to @~/mirror.prj").succeeds();
    assertThat(geo("b").at("/columns/geometry").has("orientation")).isFalse();
    assertThat(geo("b").at("/columns/geometry/crs").toString()).contains("33.123");

    run("convert --input ~/in.parquet --output ~/c.csv --to 4284 --via none")
        .expect(3, "--leave label");
  }

  @Test
  void secretParametersAreWrittenOnlyOnRequest() throws IOException {
    write("in.geojson", "{\"type\": \"Point\", \"coordinates\": [33, 50]}");
    write("city.txt", CITY);
    write(
        "site.json",
        "{\"format_version\": 1, \"systems\": {\"city\": {\"definition\": \"" + CITY + "\"}}}");
    run("convert --input ~/in.geojson --output ~/a --to @~/city.txt")
        .succeeds("names no CRS", "--embed-crs");
    assertThat(geo("a").at("/columns/geometry/crs").isNull()).isTrue();
    run("convert --input ~/a --output ~/b --from 32636 --to 4326")
        .expect(3, "manifest says", "city.txt");

    String toSite =
        "convert --input ~/a --from @~/city.txt --crs-file ~/site.json --to city --output ";
    run(toSite + "~/b").succeeds("--embed-crs");
    assertThat(geo("b").toString()).doesNotContain("54321", "33.123");
    run(toSite + "~/c --embed-crs").succeeds();
    assertThat(geo("c").at("/columns/geometry/crs").toString()).contains("54321", "33.123");
  }

  @Test
  void whatAColumnSaysOfItsHeightsAndEdgesIsHonoured() throws IOException, ParseException {
    writeGeoParquet(
        "SELECT " + wkb("LINESTRING (30 50, 35 50)", 0) + " geometry",
        "'geometry':{'encoding':'WKB','edges':'spherical','crs':'EPSG:4979'}");
    String convert = "convert --input ~/in.parquet --output ~/out --from 4326 --to ";
    run(convert + "4284 --via EPSG:5044").expect(3, "Z is an ellipsoidal height");
    run(convert + "32636").expect(3, "geodesics up to 357 km");
  }

  @Test
  void theEdgesOfASecondGeometryAreHonouredToo() throws IOException, ParseException {
    writeGeoParquet(
        "SELECT "
            + wkb("POINT (30 50)", 0)
            + " geometry, "
            + wkb("LINESTRING (30 50, 35 50)", 0)
            + " route",
        "'geometry':{'encoding':'WKB'},'route':{'encoding':'WKB','edges':'spherical'}");
    run("convert --input ~/in.parquet --output ~/out --to 32636 --geometry geometry --geometry route")
        .expect(3, "'route' are geodesics up to 357 km");
  }

  @Test
  void geoJsonBecomesGeoParquetWhoseMetadataFollowsEachConversion() throws IOException {
    write(
        "in.geojson",
        """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "id": 7, "properties": {"no": "0042", "area": 217}, "geometry": {"type": "Polygon", "coordinates": [[[3, 48], [3.01, 48], [3.01, 48.01], [3, 48]]]}},
          {"type": "Feature", "id": 8, "properties": {"area": 1.5}, "geometry": null},
          {"type": "Feature", "id": 9, "properties": null, "geometry": {"type": "Polygon", "coordinates": [[[3, "x"]]]}}]}\
        """);
    run("convert --input ~/in.geojson --output ~/a --to 32631")
        .expect(3, "row 3, malformed_geometry");
    run("convert --input ~/in.geojson --output ~/a --to 32631 --max-rejects 1").succeeds();
    assertThat(parquet("a").columns())
        .containsExactly("id", "no", "area", "geometry", "bbox", "tile");
    assertThat(geo("a").at("/columns/geometry/crs/id/code").asInt()).isEqualTo(32631);
    assertThat(geo("a").at("/columns/geometry/bbox/0").asDouble()).isCloseTo(500_000, within(1e-6));

    run("convert --input ~/a --output ~/b --from 32632 --to 32630")
        .expect(3, "says that it is in EPSG:32631");
    run("convert --input ~/a --output ~/b --to 32630 --layout keep")
        .succeeds("plane areas changed by 0.49");
    Row parcel = parquet("b").where("id = 7").select("no", "area", "bbox.xmax").first();
    assertThat(parcel.toString()).startsWith("[0042,217.0,");
    assertThat(geo("b").at("/columns/geometry/bbox/2").asDouble())
        .isEqualTo(parcel.getDouble(2))
        .isGreaterThan(940_000);
    assertThat(geo("b").toString()).contains("32630", "\"Polygon\"").doesNotContain("32631");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          X'0101'                                               | not a whole geometry
          X'0101000020E610000000000000000000000000000000000000' | has the SRID 4326, but the source is EPSG:28406
          """)
  void aMalformedGeometryIsRefusedWithItsOneCause(String geometry, String cause) {
    writeParquet("in", "SELECT " + geometry + " geometry FROM range(1)");
    run("convert --input ~/in --output ~/out --layout keep" + ZONE_6_TO_7).expect(3, cause);
  }

  @Test
  void sqlKeepsAParcelAcross180WholeOrSaysWhyNot() {
    String line =
        "SELECT zs_transform_geometry('LINESTRING (179.5 -16, 180.5 -16)', 'EPSG:4326', '%s')"
            + " shape";
    run(List.of("sql", line.formatted("wgs84/lonlat")), "", progress -> {})
        .succeeds("LINESTRING (179.5 -16, 180.5 -16)");
    run(List.of("sql", line.formatted("EPSG:3857")), "", progress -> {})
        .expect(3, "crosses_antimeridian");
  }

  @Test
  void wktInTextStaysWktAndStraddlingIsCounted() {
    convertText(
            "id,wkt\n1,\"LINESTRING (35.99 50, 36.01 50)\"\n2,POINT EMPTY\n3,\n",
            "--from sk42/lonlat --to sk42/gk6")
        .succeeds("1 feature across a zone boundary");
    assertThat(read("out.csv"))
        .matches(
            "id,wkt\n1,\"LINESTRING \\(6714\\S+ \\S+, 6715\\S+ \\S+\\)\"\n2,POINT EMPTY\n3,\n");
  }

  @ParameterizedTest
  @CsvSource({
    "v1.1.0/example.parquet, 0, Converted 5 rows",
    "geoarrow/vermont-custom_geo.parquet, 0, the input's CRS",
    "v1.1.0/data-polygon-encoding_native.parquet, 0, Converted 4 rows",
    "v2.0-dev/example.parquet, 0, Converted 5 rows"
  })
  void otherWritersFilesConvert(String name, int exitCode, String message) throws IOException {
    Files.copy(Checkout.shared("public/geoparquet/" + name), folder.resolve("in.parquet"));
    run("convert --input ~/in.parquet --output ~/out --to 3857 --via none")
        .expect(exitCode, message);
  }
}
