package io.zoneshift.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Status;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** Expected values are from PROJ 9.8, with whole turns added. */
class AntimeridianTest {
  private final OneFeature feature = new OneFeature();

  private static Plan plan(String systems) {
    String[] words = systems.split(" ", -1);
    Map<String, String> options =
        words.length > 2 ? Map.of("via", words[2]) : Map.of("allow-outside", "true");
    return Plan.of(Request.parse(words[0], words[1], options, DefinitionFiles.FORBIDDEN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          28430 4284 | LINESTRING (30636374.79 7326024.48, 30635974.79 7326024.48) | 180.004188 179.995391
          sk42/gk6 4284 | LINESTRING (30635974.79 7326024.48, 30636374.79 7326024.48) | 179.995391 180.004188
          # A hole goes with its shell.
          4326 4326 | POLYGON ((179 0, 180.5 0, 180.5 1, 179 0), (180.1 0.1, 180.4 0.1, 180.4 0.2, 180.1 0.1)) | 179 180.5 180.5 179 180.1 180.4 180.4 180.1
          # A shift carries one end over, and both sides of a cut.
          4284 4326 EPSG:5044 | LINESTRING (179.999 66, 180.01 66) | -179.997676 -179.986676
          4284 4326 EPSG:5044 | MULTILINESTRING ((179 66, 180 66), (-180 66, -179 66)) | 179.003311 180.003324 -179.996676 -178.996664
          # A parcel as PROJ writes it.
          4326 4326 | LINESTRING (179.98 -16, -179.99 -16) | 179.98 180.01
          4326 3832 | LINESTRING (179.99 -16, -179.99 -16) | 3338471.528890 3340697.918706
          # What is wide stays wide, and what is apart stays apart.
          4326 4326 | LINESTRING (-179.9 -85, 179.9 -85, 179.9 85) | -179.9 179.9 179.9
          4326 4326 | LINESTRING (-180 10, 180 10) | -180 180
          4326 4326 | MULTIPOINT (179.99 0, -179.99 0) | 179.99 -179.99
          4326 4326 | LINESTRING (200 0, 210 0) | -160 -150
          3857 4326 | LINESTRING (-20037508.342789244 0, 20037508.342789244 0) | -180 180
          4326 3857 | LINESTRING (-180 0, 180 80) | -20037508.342789 20037508.342789
          4326 3857 | LINESTRING (180 0, 181 0) | -20037508.342789 -19926188.851996
          4326 3857 | MULTILINESTRING ((179 0, 180 0), (-180 0, -179 0)) | 19926188.851996 20037508.342789 -20037508.342789 -19926188.851996
          """)
  void eachPartStaysInOnePiece(String systems, String wkt, String eastings) throws ParseException {
    double[] expected =
        Stream.of(eastings.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    byte[] wkb = new WKBWriter().write(new WKTReader().read(wkt));
    for (Geometry found :
        new Geometry[] {
          new WKTReader().read(feature.convert(plan(systems), wkt)),
          new WKBReader().read(feature.convert(plan(systems), wkb))
        }) {
      assertThat(Stream.of(found.getCoordinates()).mapToDouble(vertex -> vertex.x).toArray())
          .containsExactly(expected, within(2e-6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          28430 3857 none | LINESTRING (30636374.79 7326024.48, 30635974.79 7326024.48)
          4326 3857 | LINESTRING (179.99 -16, 180.01 -16)
          4326 3857 | LINESTRING (179.99 -16, -179.99 -16)
          4326 3832 | LINESTRING (-31 0, -29 0)
          3031 4326 | POLYGON ((1000 1000, -1000 1000, -1000 -1000, 1000 -1000, 1000 1000))
          """)
  void whatWouldBeTornIsRejected(String systems, String wkt) {
    assertThat(feature.convert(plan(systems), wkt)).isNull();
    assertThat(Status.ofCode(feature.status())).isEqualTo(Status.CROSSES_ANTIMERIDIAN);
  }
}
