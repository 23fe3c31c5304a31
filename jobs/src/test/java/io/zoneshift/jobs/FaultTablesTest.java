package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Runs every row of the tables in {@code faults}, whose README says how. */
class FaultTablesTest extends JobTest {
  private static final Path FAULTS = Checkout.root().resolve("testing/src/main/resources/faults");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
  private static final Pattern FILE = Pattern.compile("^(?=(in|out)(\\.|$))|(?<=^@)");

  private static Stream<Arguments> rows(String table) throws IOException {
    return Files.readAllLines(FAULTS.resolve(table)).stream()
        .skip(1)
        .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
  }

  static Stream<Arguments> cases() throws IOException {
    return rows("cases.tsv");
  }

  static Stream<Arguments> reported() throws IOException {
    return rows("reported/cases.tsv");
  }

  /** Runs a command as if in the test's folder. */
  private Outcome runHere(String command) {
    List<String> words =
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group(2))
            .map(word -> FILE.matcher(word).replaceFirst(Matcher.quoteReplacement(folder + "/")))
            .toList();
    return run(words, "", line -> {});
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource
  void reported(String name, String command, int exitCode, String pattern) throws IOException {
    if (!name.isEmpty()) {
      PathUtils.copyDirectory(FAULTS.resolve("reported").resolve(name), folder);
    }
    Outcome outcome = runHere(command);
    outcome.expect(exitCode);
    Path written = folder.resolve("out.txt");
    byte[] bytes = Files.exists(written) ? Files.readAllBytes(written) : new byte[0];
    String text =
        new String(bytes, StandardCharsets.UTF_8) + new String(bytes, Charset.forName("GBK"));
    assertThat(outcome.out() + outcome.err() + text)
        .containsPattern(Pattern.compile(pattern, Pattern.MULTILINE));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void cases(String name, String command) throws Exception {
    PathUtils.copyDirectory(FAULTS.resolve(name), folder);
    Outcome outcome = runHere(command);
    switch (name) {
      case "geometry-crs" -> assertRefused(outcome, "says that it is in EPSG:4284");
      case "encrypted-column" -> assertRefused(outcome, "is encrypted");
      case "float16" -> assertRefused(outcome, "FLOAT16");
      case "central-european" -> assertRefused(outcome, "--encoding");
      case "cyrillic-datums" -> assertRefused(outcome, "");
      case "gzip-member" -> assertRefused(outcome, "gzip");
      case "cut-off" -> assertRefused(outcome, "cut off");
      case "damaged-page" -> assertRefused(outcome, "checksum");
      default -> {
        outcome.succeeds();
        checkOutput(name, parquet("out"));
      }
    }
  }

  private void assertRefused(Outcome outcome, String cause) {
    assertThat(outcome.exitCode()).as(outcome.err()).isIn(2, 3);
    assertThat(outcome.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private void checkOutput(String name, Dataset<Row> rows) throws IOException, ParseException {
    switch (name) {
      case "leading-empty-rows", "ditto-marks" -> assertThat(rows.count()).isEqualTo(4);
      case "escaped-partitions" ->
          assertThat(rows.first().<String>getAs("region")).isEqualTo("Київ");
      case "one-schema" -> {
        Set<String> schemas = new HashSet<>();
        for (String file : list("out").stream().filter(own -> own.endsWith(".parquet")).toList()) {
          schemas.add(Footers.read(folder.resolve("out").resolve(file)).getSchema().toString());
        }
        assertThat(schemas)
            .singleElement()
            .asString()
            .contains("UINT_64", "TIMESTAMP_MILLIS", "note");
      }
      case "geojson-members" ->
          assertThat(rows.selectExpr("string(code)", "status").first())
              .isEqualTo(RowFactory.create("32010200100512345678", "registered"));
      case "antimeridian" -> {
        // These coordinates and those below are PROJ's.
        Envelope box = geometry(rows).getEnvelopeInternal();
        assertThat(box.getMinX()).isCloseTo(179.99539099365805 - 360, within(1e-8));
        assertThat(box.getMaxX()).isCloseTo(-179.99539037834612, within(1e-8));
      }
      case "two-geometries" -> {
        Envelope box = geometry(rows).getEnvelopeInternal();
        assertThat(box.getMinX()).isCloseTo(7247929.586715, within(1e-5));
        assertThat(rows.select("bbox.xmin", "bbox.ymax").first())
            .isEqualTo(RowFactory.create(box.getMinX(), box.getMaxY()));
        assertThat(primaryColumn().path("epoch").asDouble()).isEqualTo(2011);
        assertThat(primaryColumn().path("orientation").asText()).isEqualTo("counterclockwise");
      }
      case "bound-crs" -> {
        assertThat(geometry(rows).getCoordinate().getX()).isCloseTo(2194857.980258, within(1e-3));
        assertThat(primaryColumn().at("/crs/type").asText()).isEqualTo("BoundCRS");
        assertThat(primaryColumn().at("/crs/transformation/parameters").findValues("value"))
            .map(JsonNode::asDouble)
            .containsExactly(23.57, -140.95, -79.8, 0.0, 0.35, 0.79, -0.22);
      }
      default -> throw new AssertionError("Nothing checks " + name);
    }
  }

  private static Geometry geometry(Dataset<Row> rows) throws ParseException {
    return new WKBReader().read(rows.first().<byte[]>getAs("geometry"));
  }

  private JsonNode primaryColumn() throws IOException {
    return GeometryJobTest.geo(partOf("out")).at("/columns/geometry");
  }
}
