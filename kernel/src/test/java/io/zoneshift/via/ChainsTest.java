package io.zoneshift.via;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Status;
import io.zoneshift.Transform;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.ProjJsonWriter;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains, heights and epochs. Numbers are PROJ's, EPSG's own examples, or plain arithmetic. */
class ChainsTest {
  private static final String DEGREE = "\"degree\",0.0174532925199433";
  private static final String METRE = "\"metre\",1";

  @TempDir Path folder;

  private static Transform transform(String from, String to, String via, String... more) {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i < more.length; i += 2) {
      options.put(more[i], more[i + 1]);
    }
    if (!via.isEmpty()) {
      options.put("via", via);
    }
    return Transform.between(Crs.parse(from), Crs.parse(to), options);
  }

  private static String grids() {
    return Checkout.shared("public/grids").toString();
  }

  private static double[] image(Transform transform, double... point) {
    double[] image = point.clone();
    assertThat(transform.apply(image)).isEqualTo(Status.OK);
    return image;
  }

  @ParameterizedTest
  @ValueSource(strings = {"tile", "exact"})
  void projsAnswersForwardAndBack(String method) {
    List<Reference.Line> lines = Reference.table("shifts.csv");
    assertThat(lines).hasSize(44);
    for (Reference.Line line : lines) {
      String[] options = {
        "method",
        method,
        "grids",
        grids(),
        "epoch",
        line.text("flags").isEmpty() ? "2000" : line.text("flags").substring("--epoch ".length())
      };
      List<String> steps = new ArrayList<>(List.of(line.text("via").split(" then ", -1)));
      Collections.reverse(steps);
      compare(
          line,
          transform(line.text("source"), line.text("target"), line.text("via"), options),
          "in",
          "out",
          "target");
      compare(
          line,
          transform(
              line.text("target"), line.text("source"), String.join(" then ", steps), options),
          "out",
          "in",
          "source");
    }
  }

  private static void compare(
      Reference.Line line, Transform transform, String given, String wanted, String system) {
    int dimension = line.text("in3").isEmpty() ? 2 : 3;
    assertThat(transform.dimension()).isEqualTo(dimension);
    Function<String, double[]> point =
        side ->
            IntStream.rangeClosed(1, dimension)
                .mapToDouble(axis -> line.number(side + axis))
                .toArray();
    double[] found = image(transform, point.apply(given));
    double[] expected = point.apply(wanted);
    double level =
        Reference.distance(expected, found, Crs.parse(line.text(system)).fields().contains("lon"));
    assertThat(Math.hypot(level, dimension == 3 ? found[2] - expected[2] : 0))
        .as("%s to %s", line, wanted)
        .isLessThan(line.number("tolerance_m"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      28406 | 25836 | EPSG:5044 then EPSG:9901 | World Geodetic System 1984 & Ukraine 2000 & do not join
      28406 | 25836 | EPSG:9901 then EPSG:5586 | opposite order
      28406 | 25836 | | two in a row & --via 'EPSG:5044 then EPSG:1149'
      28406 | 25836 | EPSG:5586 then EPSG:1 | Step 2
      2393+5717 | 2393+3900 | | never relabelled & --via EPSG:10705 & fi_nls_n60_n2000.json
      4937 | 25832+7837 | | ellipsoidal heights & --via EPSG:9925
      4937 | 25832+7837 | none | ellipsoidal heights & DHHN2016
      25832 | 25832+7837 | | never relabelled & after a plus
      25832+7837 | 4978 | none | DHHN2016 & ellipsoidal heights
      28406+5705 | 32636+3855 | EPSG:5044 | Baltic 1977 & EGM2008
      28406+5705 | 32636+3855 | none | Baltic 1977 & EGM2008
      25832+local/a | 25832+local/b | | never relabelled
      25832 | 25832 | height:1 | no named system
      4937 | 25832+7837 | EPSG:9925 | de_bkg_gcg2016.tif & GCG2016.txt & BKG & --grids
      7789 | 7930 | EPSG:8405 | --epoch
      7789 | 7930 | | --via EPSG:8405 & needs --epoch
      7677 | 7679 | EPSG:7703 | --epoch 2010
      4284 | 4326 | helmert:1,2,3 then none then helmert:1,2,3 | ellipsoid between
      4326 | 4326 | none then none then none then none then none then none then none then none then none | at most
      """)
  void whatWouldBeAGuessIsRefused(String from, String to, @Nullable String via, String words) {
    assertThatThrownBy(() -> transform(from, to, via == null ? "" : via))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(words.split(" & ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      4937 | 4258+7837 | geoid:cz_cuzk_CR-2005.tif | Baltic 1957 & DHHN2016
      4979 | 4326+7837 | geoid:de_bkg_gcg2016.tif | World Geodetic System 1984 & DREF91
          4258 | 4258+7837 | geoid:de_bkg_gcg2016.tif | --height ellipsoidal
      4937 | 4258+7837 | geoid:de_adv_BETA2007.tif | is no geoid
      4937 | 4258+7837 | inverse:geoid:de_bkg_gcg2016.tif | Leave out inverse:
      4284 | 4258 | grid:de_adv_BETA2007.tif | Pulkovo 1942 & Deutsches Hauptdreiecksnetz
      4258 | 4314 | ntv2:BETA2007.gsb | Write inverse:
      4937 | 4314 | grid:de_adv_BETA2007.tif | is horizontal
      3067+5717 | 3067+3900 | tin:fi_nls_n60_n2000.json | Kartastokoordinaattijarjestelma
      """)
  void aFileIsHeldToWhatItStates(String from, String to, String via, String words) {
    String grids = grids();
    assertThatThrownBy(() -> transform(from, to, via, "grids", grids))
        .hasMessageContainingAll(words.split(" & ", -1));
  }

  @Test
  void accuraciesAddUpAndASmoothChainUsesTiles() {
    // EPSG states 3.5 m and 1 m.
    assertThat(transform("28406", "25836", "EPSG:5586 then EPSG:9901").explain())
        .contains("in all, accuracy 4.5 m", "per 24 km tile");
    assertThat(transform("28406", "25836", "helmert:1,2,3 then EPSG:9901").explain())
        .contains("in all, accuracy unknown");
  }

  @Test
  void stepsInFilesGiveTheBitsOfTheSameStepsTyped() throws IOException {
    String first = "helmert:24,-121,-76,0.1,0.2,0.3,1:position_vector";
    Path step = Files.writeString(folder.resolve("now and then.txt"), first);
    Path chain = Files.writeString(folder.resolve("chain"), "@" + step + "\nthen EPSG:9901");
    double[] typed =
        image(transform("28406", "25836", first + " THEN EPSG:9901"), 6405478.467, 5422791.469);
    Transform filed = transform("28406", "25836", "@" + chain);
    assertThat(image(filed, 6405478.467, 5422791.469)).containsExactly(typed);
    assertThat(filed.explain()).doesNotContain("-121");
    assertThat(image(transform("25836", "28406", "inverse:@" + chain), typed))
        .containsExactly(
            image(transform("25836", "28406", "EPSG:9901 then inverse:" + first), typed));
  }

  @Test
  void theInverseOfAChainUndoesAGridWhoseHeaderTellsNoDirection() throws IOException {
    byte[] grid = Files.readAllBytes(Path.of(grids(), "BETA2007.gsb"));
    // The target's two axes overwrite the source's.
    System.arraycopy(grid, 152, grid, 120, 8);
    System.arraycopy(grid, 168, grid, 136, 8);
    Path file = Files.write(folder.resolve("grs80.gsb"), grid);
    Path chain = Files.writeString(folder.resolve("chain"), "ntv2:" + file + " then height:1");
    double[] there = image(transform("4171+5720", "4258+local", "@" + chain), 9, 50, 10);
    assertThat(there[0]).isCloseTo(8.998955028, within(1e-9));
    assertThat(image(transform("4258+local", "4171+5720", "inverse:@" + chain), there))
        .containsExactly(new double[] {9, 50, 10}, within(1e-10));
  }

  @Test
  void unknownVerticalDatumsAreToldApartByTheirSystems() {
    String wkt =
        """
        COMPD_CS["x",GEOGCS["ETRS89",DATUM["ETRS89",SPHEROID["GRS 1980",6378137,298.257222101]],
        PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],
        VERT_CS["NAME",VERT_DATUM["unknown",2005],UNIT["metre",1]]]""";
    String city = wkt.replace("NAME", "City height");
    assertThat(image(transform(city, city, ""), 9, 50, 10)[2]).isEqualTo(10);
    assertThatThrownBy(() -> transform(city, wkt.replace("NAME", "Harbour height"), ""))
        .hasMessageContaining("never relabelled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        DEGREE + " | \"foot\",0.3048 | False easting",
        "\"grad\",0.0157079632679489 | " + METRE + " | Longitude of natural origin"
      })
  void simplifiedWktMayNotLeaveAUnitToGuess(String angle, String length, String parameter) {
    String wkt =
        """
        PROJCRS["x",BASEGEOGCRS["y",DATUM["z",ELLIPSOID["GRS 1980",6378137,298.257222101]],
        UNIT[ANGLE]],CONVERSION["c",METHOD["Transverse Mercator"],
        PARAMETER["Latitude of natural origin",0],PARAMETER["Longitude of natural origin",9],
        PARAMETER["Scale factor at natural origin",1],PARAMETER["False easting",500000],
        PARAMETER["False northing",0]],CS[Cartesian,2],AXIS["(E)",east],AXIS["(N)",north],
        UNIT[LENGTH]]""";
    String plain = wkt.replace("ANGLE", DEGREE).replace("LENGTH", METRE);
    assertThat(image(transform(plain, "+proj=longlat +ellps=GRS80", "none"), 500000, 0))
        .containsExactly(new double[] {9, 0}, within(1e-10));
    assertThatThrownBy(() -> Crs.parse(wkt.replace("ANGLE", angle).replace("LENGTH", length)))
        .hasMessageContainingAll(parameter, "has no unit");
  }

  @Test
  void heightsOfOneDatumPassAndChangeOnlyTheirUnit() {
    Transform zones = transform("sk42/gk6+5705", "sk42/gk6/7+5705", "");
    assertThat(zones.dimension()).isEqualTo(2);
    assertThat(image(zones, 6684481.472, 5463809.240, 118.2)[2]).isEqualTo(118.2);
    assertThat(image(transform("4269+6360", "4269+5703", ""), -100, 40, 3937))
        .containsExactly(new double[] {-100, 40, 1200}, within(1e-12));
    assertThat(image(transform("28406+5705", "28406+5612", ""), 6.4e6, 5.4e6, 12.5))
        .containsExactly(6.4e6, 5.4e6, -12.5);
    assertThat(image(transform("28406+5705", "28406+local/city", "none"), 6.4e6, 5.4e6, 12.5)[2])
        .isEqualTo(12.5);
  }

  @Test
  void aVerticalOffsetKeepsThePositionsBitsAndRunsEitherWay() {
    assertThat(
            image(
                transform("28406+local/city", "28406+5705", "height:-0.25"),
                6405478.467,
                5422791.469,
                100))
        .containsExactly(6405478.467, 5422791.469, 99.75);
    // The example of EPSG's Guidance Note 7-2 for the offset and slope.
    double[] point = {9 + 40 / 60.0, 47 + 20 / 60.0, 473};
    double[] there = image(transform("4258+5728", "4258+5730", "EPSG:5431"), point);
    assertThat(there[2]).isCloseTo(472.69, within(0.005));
    assertThat(image(transform("4258+5730", "4258+5728", "EPSG:5431"), there))
        .containsExactly(point, within(1e-9));
  }

  @Test
  void aLevelledHeightTakesNoPartInAHelmertShift() {
    double[] flat =
        image(
            transform("28406", "32636", "EPSG:5044", "method", "exact", "allow-outside", "true"),
            6405478.467,
            5422791.469);
    assertThat(
            image(
                transform(
                    "28406+5705",
                    "32636+local",
                    "EPSG:5044 then height:2",
                    "method",
                    "exact",
                    "allow-outside",
                    "true"),
                6405478.467,
                5422791.469,
                3000))
        .containsExactly(flat[0], flat[1], 3002);
  }

  @Test
  void aHelmertShiftMayBeSpelledWithItsRates() {
    assertThat(
            image(
                transform(
                    "7789", "7930", "helmert:1,0,0,0,0,0,0,0,0.5,0,0,0,0,0,2010", "epoch", "2020"),
                4e6,
                1e6,
                4.8e6))
        .containsExactly(new double[] {4e6 + 1, 1e6 + 5, 4.8e6}, within(1e-8));
    assertThatThrownBy(() -> transform("7789", "7930", "EPSG:8405", "epoch", "24.5"))
        .hasMessageContaining("not a year");
  }

  @Test
  void tilesBesideAGridKeepTheToleranceTheStatusesAndTheirBits() {
    String via = "EPSG:15948 then geoid:de_bkg_gcg2016.tif";
    Transform tiled =
        transform("dhdn/gk3+7837", "25832", via, "grids", grids(), "height", "ellipsoidal");
    Transform exact =
        transform(
            "dhdn/gk3+7837",
            "25832",
            via,
            "grids",
            grids(),
            "height",
            "ellipsoidal",
            "method",
            "exact");
    assertThat(tiled.explain()).contains("to and from longitude and latitude");
    SplittableRandom random = new SplittableRandom(3);
    double[][] given = {
      random.doubles(1500, 3.2e6, 3.5e6).toArray(),
      random.doubles(1500, 5.15e6, 5.45e6).toArray(),
      random.doubles(1500, 0, 900).toArray()
    };
    given[2][7] = Double.NaN;
    double[][] found = Stream.of(given).map(double[]::clone).toArray(double[][]::new);
    byte[] statuses = new byte[1500];
    assertThat(tiled.apply(found[0], found[1], found[2], statuses)).isBetween(300, 1400);
    for (int i = 0; i < statuses.length; i++) {
      double[] alone = {given[0][i], given[1][i], given[2][i]};
      double[] expected = alone.clone();
      assertThat(Status.ofCode(statuses[i]))
          .isEqualTo(tiled.apply(alone))
          .isEqualTo(exact.apply(expected));
      assertThat(Arrays.equals(alone, new double[] {found[0][i], found[1][i], found[2][i]}))
          .isTrue();
      if (statuses[i] == 0) {
        assertThat(alone).containsExactly(expected, within(1e-6));
      }
    }
  }

  @Test
  void aTriangulationOfHeightsIsReachedThroughOneOfPositions() {
    String via = "EPSG:10705 then EPSG:10703";
    // Two rows of shifts.csv give the height, and the position of another point.
    assertThat(
            image(
                transform("2393+5717", "3067+3900", via, "grids", grids()),
                3396586.234,
                6909379.343,
                131.114)[2])
        .isCloseTo(131.43328902262323, within(1e-6));
    assertThat(
            image(
                transform("2393+5717", "3067+3900", via, "grids", grids()),
                3404808.538,
                6919803.86,
                0))
        .satisfies(
            found ->
                assertThat(Arrays.copyOf(found, 2))
                    .containsExactly(
                        new double[] {404676.34748659644, 6916903.225742921}, within(1e-5)));
  }

  @Test
  void anAreaIsCheckedThroughAChainWithHeights() {
    Transform transform =
        transform("4937", "25832+7837", "EPSG:9925", "grids", grids(), "area", "9,50,10,51");
    assertThat(transform.apply(new double[] {9.5, 50.5, 300})).isEqualTo(Status.OK);
    assertThat(transform.apply(new double[] {10.5, 50.5, 300})).isEqualTo(Status.OUTSIDE_AREA);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EPSG:5555",
        "epsg:25832 + EPSG:5783",
        "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783",
        "etrs89/utm/32n+5783"
      })
  void aCompoundSystemIsWrittenAsProjJsonThatReadsBack(String spelling) {
    ReferenceSystem crs = CrsParser.parse(spelling);
    ReferenceSystem back = CrsParser.parse(ProjJsonWriter.write(crs).orElseThrow());
    assertThat(back.datum().heights().code()).isEqualTo(5783);
    assertThat(back.reads(crs)).isTrue();
    assertThat(back.reads(CrsParser.parse("25832+7837"))).isFalse();
  }
}
