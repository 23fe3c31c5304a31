package io.zoneshift;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.testing.Reference;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Definitions as other programs write them, through the public API. The coordinates are PROJ's.
 * Where a large rotation is inverted, they solve its forward shift, as its own inverse is rough.
 */
class DefinitionsTest {
  private static final String TOWN =
      """
      PROJCS["Town",GEOGCS["Town",
      DATUM["%s",SPHEROID["Krasovsky_1940",6378245,298.3]%s],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],
      PROJECTION["%s"],PARAMETER["Central_Meridian",39]%s,UNIT["Meter",1]]
      """;

  @TempDir Path folder;

  static Stream<Reference.Line> rows() {
    return Stream.of("definitions.csv", "definitions-kin.csv")
        .flatMap(name -> Reference.table(name).stream());
  }

  @ParameterizedTest
  @MethodSource("rows")
  void aDefinitionMeansWhatItMeansToProj(Reference.Line row) {
    for (String method : List.of("tile", "exact")) {
      Map<String, String> options = options(row.text("via"));
      options.putAll(Map.of("allow-outside", "true", "method", method));
      Crs target = Crs.parse(row.text("target"));
      double[] point = {row.number("in1"), row.number("in2")};
      assertThat(Transform.between(Crs.parse(row.text("source")), target, options).apply(point))
          .isEqualTo(Status.OK);
      assertThat(
              Reference.distance(
                  new double[] {row.number("out1"), row.number("out2")},
                  point,
                  target.fields().contains("lon")))
          .isLessThan(row.number("tolerance_m"));
    }
  }

  private static Map<String, String> options(@Nullable String via) {
    return new HashMap<>(via == null || via.isEmpty() ? Map.of() : Map.of("via", via));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          +proj=krovak +ellps=GRS80 | Bessel
          +proj=krovak +ellps=bessel +alpha=30 | +alpha
          +proj=krovak +ellps=bessel +lat_ts=70 | +lat_ts
          +proj=omerc +lat_0=47 +lonc=7 +alpha=90 +no_uoff +ellps=bessel | variant B
          +proj=lcc +lat_1=45 +ellps=GRS80 | +lat_0
          +proj=cea +R_a +ellps=GRS80 | +r_a
          +proj=tmerc +ellps=clrk66 +a=6378300 | named ellipsoid
          +proj=tmerc +a=6378245 +rf=298.3 +b=6356000 | disagree
          +proj=tmerc +ellps=krass +algo=fast | +algo
          +init=epsg:31467 +x_0=500000 | +x_0
          +init=epsg:31467 +ellps=krass | not that of +init
          +init=epsg:31467 +proj=utm +zone=32 | not those of +init
          +init=nad27:101 | takes a code
          EPSG:102067 | write ESRI:102067
          ESRI:54030 | Robinson
          ESRI:102035 | Orthographic (Spherical) needs a sphere
          CoordSys Earth Projection 12, 104, "m", 0 | projection type 12
          CoordSys Earth Projection 8, 4, "m", 61, 0, 1, 0, 0 | datum 4
          CoordSys Earth Projection 8, 1001, "m", 61, 0, 1, 0 | northing
          CoordSys Earth Projection 8, 1001, "m", 61, 0, 1, 0, 0, 5 | more values
          CoordSys Earth Projection 8, 1001, "m", 61, 0, 1, 0, 0 Affine Units "m", 1, 0, 5, 0, 1, 7 | Affine
          CoordSys NonEarth Units "m" Bounds (0, 0) (9, 9) | NonEarth
          """)
  void whatIsNotHonouredIsRefusedByName(String definition, String words) {
    assertThatThrownBy(() -> Crs.parse(definition))
        .isInstanceOf(IllegalArgumentException.class)
        .extracting(e -> String.valueOf(e.getMessage()).replace(definition + "'", ""))
        .asString()
        .contains(words);
  }

  @Test
  void axesAmongTheParametersAreNeitherIgnoredNorLogged() {
    String other =
        TOWN.formatted("D_Town", "", "Transverse_Mercator", ",PARAMETER[\"semi_major\",6378345]");
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    Handler handler = new StreamHandler(log, new SimpleFormatter());
    Logger.getLogger("").addHandler(handler);
    try {
      assertThatThrownBy(() -> Crs.parse(other)).hasMessageContaining("semi_major");
    } finally {
      Logger.getLogger("").removeHandler(handler);
      handler.close();
    }
    assertThat(log.toString(UTF_8)).doesNotContain("semi_major");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EPSG:4661 | EPSG:10305 | | not on one datum
          EPSG:3067 | EPSG:3006 | | not on one datum
          +proj=longlat +ellps=krass +towgs84=25,-141,-78 | +proj=longlat +ellps=krass +towgs84=28,-130,-95 | EPSG:5044 | either definition
          +proj=longlat +ellps=bessel | EPSG:28407 | EPSG:5044 | Leave via out
          """)
  void aShiftIsStillNeverGuessed(String from, String to, @Nullable String via, String words) {
    assertThatThrownBy(() -> Transform.between(Crs.parse(from), Crs.parse(to), options(via)))
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          D_Город | D_Посёлок
          D_Custom_North | D_Custom_South
          D_????? | D_???????
          D_Unknown_based_on_Krasovsky_ellipsoid_using_towgs84_25_141_78 | D_Unknown_based_on_Krasovsky_ellipsoid_using_towgs84_28_130_95
          """)
  void datumsOfDifferentNamesAreNotOne(String first, String second) {
    assertThatThrownBy(() -> Transform.between(town(first), town(second)))
        .hasMessageContaining("not on one datum");
  }

  private static String town(String datum) {
    return TOWN.formatted(datum, "", "Transverse_Mercator", "");
  }

  /**
   * The first points are Finland's control points; the shifts are for Latvia, and one moves
   * nothing.
   */
  @ParameterizedTest
  @CsvSource({
    "EPSG:2393, EPSG:4123, , 2968955, 6595772, OK",
    "EPSG:4123, EPSG:2393, , 17.7, 59.2, OK",
    "EPSG:2393, EPSG:4123, , 2550000, 6680000, WRONG_ZONE",
    "EPSG:2393, EPSG:4123, , 4450000, 6980000, WRONG_ZONE",
    "EPSG:28406, EPSG:4284, , 5999000, 5500000, WRONG_ZONE",
    "EPSG:4284, EPSG:4326, EPSG:1290, 24, 57, OK",
    "EPSG:4284, EPSG:4326, EPSG:1290, 24, 55.4, OK",
    "EPSG:4284, EPSG:4326, EPSG:1290, 24, 55, OUTSIDE_AREA",
    "EPSG:4326, EPSG:4284, EPSG:1290, 30.5, 50.4, OUTSIDE_AREA",
    "EPSG:28405, EPSG:32635, EPSG:1290, 5400000, 5700000, OUTSIDE_AREA",
    "EPSG:4661, EPSG:4326, EPSG:1958, 24, 57, OK",
    "EPSG:4661, EPSG:4326, EPSG:1958, 24, 52, OUTSIDE_AREA",
    "EPSG:4661/utm/35n, EPSG:4661/lonlat, , 400000, 5700000, OK",
    "EPSG:4661/utm/35n, EPSG:32635, EPSG:1958, 400000, 5700000, OUTSIDE_AREA",
    "+proj=longlat +ellps=krass, +proj=tmerc +lon_0=33 +ellps=krass +approx, , 43, 10,"
        + " OUTSIDE_DOMAIN"
  })
  void areasDecideWhichPointsAreTaken(
      String from, String to, @Nullable String via, double first, double second, Status expected) {
    for (String method : List.of("tile", "exact")) {
      Map<String, String> options = options(via);
      options.put("method", method);
      assertThat(
              Transform.between(Crs.parse(from), Crs.parse(to), options)
                  .apply(new double[] {first, second}))
          .isEqualTo(expected);
    }
  }

  @Test
  void filesAreReadAlikeHoweverAnEditorSavedThem() throws IOException {
    String site =
        "{\"format_version\": 1,\n\"systems\": {\"місто\": {\"definition\": \"EPSG:28407\"}}}\n";
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16)) {
      double[] point = {7500000, 5500000};
      Transform.between(
              Crs.parse("місто", saved("site.json", site, charset)),
              Crs.parse("@" + saved("town.prj", town("D_Город"), charset)),
              Map.of("via", "@" + saved("via.txt", "none\n", charset)))
          .apply(point);
      assertThat(point).containsExactly(0, 5500000);
    }
  }

  /** Java's UTF-16 writes its own byte order mark. */
  private Path saved(String name, String text, Charset charset) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        (charset.equals(UTF_16) ? "" : "\uFEFF") + text.replace("\n", "\r\n"),
        charset);
  }

  @Test
  void aFileInACodePageIsRefusedAtItsLine() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("town.prj"), town("D_Город"), Charset.forName("windows-1251"));
    assertThatThrownBy(() -> Crs.parse("@" + file))
        .hasMessageContainingAll("town.prj", "line 2 is not UTF-8", "Save");
  }
}
