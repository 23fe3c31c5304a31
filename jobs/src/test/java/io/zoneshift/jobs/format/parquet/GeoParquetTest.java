package io.zoneshift.jobs.format.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import io.zoneshift.jobs.JobTest;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.testing.Checkout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * GeoArrow, Parquet's own geospatial types and single files, with whichever Parquet library Spark
 * brings. The stored inputs are those that acceptance/geoparquet_encodings.py has PyArrow write.
 */
class GeoParquetTest extends JobTest {
  // PROJ's image in zone 7 of the inputs' first vertex.
  private static final double EASTING = 7247929.586715;
  private static final double NORTHING = 5466493.892192;
  private static final double HUNDREDTH_OF_A_MILLIMETRE = 1e-5;
  private static final String HEX_AT_END = "(?s).*,";

  private final Storage storage = new Storage(new Configuration());

  @BeforeEach
  void copyInputs() throws IOException {
    for (String name : List.of("multipolygon.parquet", "typed.parquet")) {
      Files.copy(
          Checkout.root().resolve("jobs/src/test/stored/pyarrow/" + name), folder.resolve(name));
    }
  }

  private RawFooter footer(String name) throws IOException {
    return RawFooter.read(storage, new Path(folder.resolve(name).toUri()));
  }

  @Test
  void geoArrowStaysGeoArrowAndGoesToTextAsWkb() throws IOException {
    run("convert --input ~/multipolygon.parquet --output ~/one.parquet --single-file --to 28407")
        .succeeds("Converted 6 rows");
    assertThat(footer("one.parquet").value(Footer.GEO))
        .contains("\"encoding\":\"multipolygon\"", "[\"MultiPolygon Z\"]");
    run("convert --input ~/one.parquet --output ~/out.csv --to 28407").succeeds();
    List<String> lines = read("out.csv").lines().toList();
    assertThat(lines.get(1)).startsWith("0,0,2020-01-01T00:00:00Z,").contains("[0.5,null]");
    ByteBuffer wkb =
        ByteBuffer.wrap(HexFormat.of().parseHex(lines.get(1).replaceFirst(HEX_AT_END, "")))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertThat(wkb.getInt(1)).isEqualTo(1006);
    assertThat(new double[] {wkb.getDouble(22), wkb.getDouble(30), wkb.getDouble(38)})
        .containsExactly(new double[] {EASTING, NORTHING, 150}, within(HUNDREDTH_OF_A_MILLIMETRE));
    assertThat(lines.get(5)).endsWith(",01ee03000000000000");
    assertThat(lines.get(6)).endsWith(",");
  }

  @Test
  void rejectedGeoArrowIsSetAsideAsWkb() throws IOException {
    write(
        "area.json",
        "{\"type\": \"Polygon\", \"coordinates\": [[[35, 49], [36, 49], [36, 50], [35, 50], [35, 49]]]}");
    run("convert --input ~/multipolygon.parquet --output ~/out --layout keep --to 28407 --area @~/area.json --max-rejects 2 --keep-source")
        .succeeds("2 outside_area");
    assertThat(parquet("out").selectExpr("id", "get(geometry_source, 0)[0][0].x").collectAsList())
        .map(Object::toString)
        .containsExactly("[0,6684481.472]", "[1,6684481.472]", "[4,null]", "[5,null]");
    assertThat(
            parquet("out/_zoneshift/rejects")
                .selectExpr("id", "left(hex(geometry), 18)")
                .collectAsList())
        .map(Object::toString)
        .containsExactly("[2,01EE03000001000000]", "[3,01EE03000002000000]");
  }

  @Test
  void parquetsOwnTypeGetsTheNewCrsAndStatistics() throws IOException {
    run("convert --input ~/typed.parquet --output ~/one.parquet --single-file --to 28407")
        .succeeds();
    RawFooter footer = footer("one.parquet");
    assertThat(footer.types().get("geometry").crs()).contains("\"code\":28407");
    assertThat(footer.types().get("other")).isEqualTo(new GeospatialType(null, "spherical"));
    int leaf = footer.plain().getRow_groups().get(0).getColumnsSize() - 2;
    ThriftStruct box = footer.statistics(0, leaf).orElseThrow().struct(1).orElseThrow();
    assertThat(box.get(1, Double.class).orElseThrow())
        .isCloseTo(EASTING, within(HUNDREDTH_OF_A_MILLIMETRE));
    assertThat(box.get(7, Double.class)).contains(5.0);
  }

  /** GeoParquet takes a column with no crs member for longitude and latitude on WGS 84. */
  @ParameterizedTest
  @ValueSource(strings = {"in.geojson", "in.shp"})
  void aKeptSourceThatItsFileDidNotLabelIsNotCalledWgs84(String input) throws IOException {
    write("in.geojson", "{\"type\": \"Point\", \"coordinates\": [6684481.472, 5463809.24]}");
    run("convert --input ~/in.geojson --output ~/in.shp" + ZONE_6_TO_7.replace("28407", "28406"))
        .succeeds();
    Files.delete(folder.resolve("in.prj"));
    run("convert --input ~/"
            + input
            + " --output ~/one.parquet --single-file --keep-source"
            + ZONE_6_TO_7)
        .succeeds();
    JsonNode columns =
        new ObjectMapper().readTree(footer("one.parquet").value(Footer.GEO)).path("columns");
    assertThat(columns.at("/geometry/crs/id/code").asInt()).isEqualTo(28407);
    assertThat(columns.path("geometry_source").get("crs")).isEqualTo(NullNode.getInstance());
  }

  @Test
  void aSecretTargetStaysOutOfTheType() throws IOException {
    write("site.txt", "+proj=tmerc +lon_0=35.4321 +x_0=1250000 +ellps=krass");
    run("convert --input ~/typed.parquet --output ~/one.parquet --single-file --via none --to @~/site.txt")
        .succeeds("names no CRS");
    assertThat(footer("one.parquet").types().get("geometry").crs()).isEqualTo("srid:0");
    run("convert --input ~/one.parquet --output ~/out.csv --to 28407").expect(2, "--from");
  }

  @Test
  void aSingleFileHasPartitionsAsColumnsAndIsReplacedLikeAnyFile() throws IOException {
    for (String district : List.of("b", "a")) {
      Files.createDirectories(folder.resolve("in/district=" + district));
      Files.copy(
          folder.resolve("typed.parquet"),
          folder.resolve("in/district=" + district + "/x.parquet"));
    }
    String command =
        "convert --input ~/in --output ~/one.parquet --single-file --overwrite --history 1 --to ";
    run(command + "28406").succeeds();
    run(command + "28407").succeeds();
    run("rollback --output ~/one.parquet").succeeds();
    assertThat(footer("one.parquet").types().get("geometry").crs()).contains("\"code\":28406");
    run("convert --input ~/one.parquet --output ~/out.csv --to 28407 --leave other").succeeds();
    assertThat(read("out.csv").lines().skip(1).map(line -> line.replaceFirst(",.*,", "")))
        .hasSize(28)
        .startsWith("0a", "1a")
        .endsWith("12b", "13b");
  }

  private static List<List<Cells>> decodeAll(ParquetInput in, List<String> names) {
    return IntStream.range(0, in.groups().size())
        .mapToObj(group -> in.flat(group, names).read(3))
        .toList();
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    Path path = new Path(folder.resolve("damaged").toUri());
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes =
          Files.readAllBytes(
              folder.resolve(trial % 2 == 0 ? "typed.parquet" : "multipolygon.parquet"));
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(folder.resolve("damaged"), bytes);
      try {
        GeoMetadata geo = Footer.read(storage, path).geo();
        if (geo != null) {
          ParquetInput.read(storage, path, in -> decodeAll(in, List.copyOf(geo.arrows().keySet())));
        }
      } catch (JobException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 299);
  }
}
