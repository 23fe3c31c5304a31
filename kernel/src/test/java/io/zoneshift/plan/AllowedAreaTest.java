package io.zoneshift.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.Crs;
import io.zoneshift.Status;
import io.zoneshift.Transform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class AllowedAreaTest {
  @TempDir Path folder;

  private static Transform guarded(String from, String to, String area, String margin) {
    return Transform.between(
        Crs.parse(from),
        Crs.parse(to),
        Map.of("area", area, "area-margin", margin, "allow-outside", "true"));
  }

  /** The points beside the box are 990 m and 1,010 m from it, by GeographicLib. */
  @ParameterizedTest
  @CsvSource({
    "'34,49,36,51', 0, 36, 51, OK",
    "'34,49,36,51', 0, 36.0000001, 50, OUTSIDE_AREA",
    "'34,49,36,51', 1000, 36.01380811910146, 50, OK",
    "'34,49,36,51', 1000, 36.01408707099597, 50, OUTSIDE_AREA",
    "'34; 49; 36; 51', 1000, 35, 51.00889885590965, OK",
    "'34 49 36 51', 1000, 35, 51.009078630636076, OUTSIDE_AREA",
    "'170,60,-170,70', 0, -175, 65, OK",
    "'170,60,-170,70', 0, 175, 65, OK",
    "'170,60,-170,70', 0, 35, 65, OUTSIDE_AREA"
  })
  void aBoxHasItsEdgeAndItsMargin(
      String box, String margin, double lon, double lat, Status status) {
    assertThat(guarded("sk42/lonlat", "sk42/gk6", box, margin).apply(new double[] {lon, lat}))
        .isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "34,49,36",
        "36,49,34,51",
        "34,51,36,49",
        "30,100,40,120",
        "a,b,c,d",
        "6600000,5000000,6700000,5100000"
      })
  void aBoxInAnotherOrderIsRefused(String box) {
    assertThatThrownBy(() -> guarded("sk42/lonlat", "sk42/gk6", box, "0"))
        .hasMessageContaining("W,S,E,N");
  }

  /** PROJ puts the first point at 35.535° 49.279°, and the second at 34.432° 50.538°. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "POLYGON ((35.5 49.2, 35.6 49.2, 35.6 49.3, 35.5 49.3, 35.5 49.2))",
        "multipolygon z (((34 49 0, 34 51 0, 36 51 0, 36 49 0, 34 49 0), (34.4 50.5 0, 34.5 50.5 0, 34.4 50.6 0)))",
        "POLYGON ((6684481 5463809, 6684482 5463809, 6684482 5463810, 6684481 5463810))",
        "SRID=28407;POLYGON ((7247929 5466493, 7247930 5466493, 7247930 5466494, 7247929 5466494))",
        "{'type':'FeatureCollection','features':[{'geometry':null},{'geometry':{'type':'Polygon','coordinates':[[[35,49],[36,49],[36,50],[35,49]]]}}]}",
        "{'type':'MultiPolygon','crs':{'properties':{'name':'urn:ogc:def:crs:EPSG::28407'}},'coordinates':[[[[7247929,5466493],[7247931,5466493],[7247929,5466495]]]]}"
      })
  void polygonsAreInTheirFilesOwnSystem(String content) throws IOException {
    Path file = Files.writeString(folder.resolve("area"), content.replace('\'', '"'));
    byte[] statuses = new byte[2];
    guarded("EPSG:28406", "EPSG:28407", "@" + file, "0")
        .apply(
            new double[] {6684481.472, 6601551.109},
            new double[] {5463809.240, 5601798.891},
            statuses);
    assertThat(statuses).containsExactly(Status.OK.code(), Status.OUTSIDE_AREA.code());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "POINT (35 49)",
        "POLYGON ((35 49, 36))",
        "{\"type\":\"Point\",\"coordinates\":[35,49]}"
      })
  void aFileWithNoPolygonIsRefused(String content) throws IOException {
    Path file = Files.writeString(folder.resolve("area"), content);
    assertThatThrownBy(() -> guarded("EPSG:28406", "EPSG:28407", "@" + file, "0"))
        .hasMessageContaining("holds no polygons");
  }

  @Test
  void overlappingStarsAgreeWithJts() throws IOException, ParseException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> stars = new ArrayList<>();
    for (int star = 0; star < 3; star++) {
      List<String> corners = new ArrayList<>();
      for (int i = 0; i < 300; i++) {
        double radius = random.nextDouble(2000, 9000);
        double angle = (star == 1 ? -i : i) * Math.PI / 150;
        corners.add(
            (6_600_000 + 6000 * star + radius * Math.cos(angle))
                + " "
                + (5_500_000 + radius * Math.sin(angle)));
      }
      stars.add("POLYGON ((" + String.join(", ", corners) + ", " + corners.get(0) + "))");
    }
    Geometry all = new WKTReader().read("GEOMETRYCOLLECTION (" + String.join(", ", stars) + ")");
    Path file = Files.writeString(folder.resolve("area"), String.join("\n", stars));
    Transform transform = guarded("EPSG:28406", "EPSG:28407", "@" + file, "20");
    for (int i = 0; i < 2000; i++) {
      double[] point = {
        random.nextDouble(6_590_000, 6_622_000), random.nextDouble(5_490_000, 5_510_000)
      };
      boolean near =
          all.distance(all.getFactory().createPoint(new Coordinate(point[0], point[1]))) <= 20;
      assertThat(transform.apply(point)).isEqualTo(near ? Status.OK : Status.OUTSIDE_AREA);
    }
  }
}
