package io.zoneshift.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Outcome;
import io.zoneshift.testing.Reference;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as surveyors send them. */
class DeliveriesTest extends JobTest {
  private static final Path DELIVERIES =
      Checkout.root().resolve("testing/src/main/resources/deliveries");
  private static final String ZONE_39_TO_38 = " --from EPSG:4527 --to EPSG:4526 ";
  private static final Charset GBK = Charset.forName("GBK");

  static Stream<String> cases() throws IOException {
    return Files.readAllLines(DELIVERIES.resolve("cases.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachDeliveryGivesItsOutcome(String line) throws IOException {
    List<String> cells = List.of(line.split("\t", -1));
    Files.copy(DELIVERIES.resolve(cells.get(0)), folder.resolve(cells.get(0)));
    run("convert --input ~/" + cells.get(0) + " --output ~/out --layout keep " + cells.get(1))
        .expect(Integer.parseInt(cells.get(2)), cells.get(3));
    if (cells.get(2).equals("0")) {
      assertThat(manifest("out/_zoneshift").at("/rows/rejected").asText()).isEqualTo(cells.get(4));
      Map<String, double[]> found =
          parquet("out").collectAsList().stream()
              .collect(
                  Collectors.toMap(
                      row -> row.getString(0),
                      row -> new double[] {row.getAs(cells.get(5)), row.getAs(cells.get(6))},
                      (first, again) -> first));
      List<Reference.Line> expected =
          Reference.parse(Files.readString(DELIVERIES.resolve("expected.csv"))).stream()
              .filter(point -> point.text("file").equals(cells.get(0)))
              .toList();
      assertThat(found).hasSameSizeAs(expected);
      expected.forEach(
          point ->
              assertThat(found.get(point.text("id")))
                  .containsExactly(
                      new double[] {point.number("easting"), point.number("northing")},
                      within(1e-6)));
    }
  }

  private String converted(String delivery, String output, String flags, Charset charset)
      throws IOException {
    Files.copy(DELIVERIES.resolve(delivery), folder.resolve(delivery));
    run("convert --input ~/" + delivery + " --output ~/" + output + " " + flags).succeeds();
    return Files.readString(folder.resolve(output), charset);
  }

  @Test
  void textComesBackInItsOwnDialectAndEncoding() throws IOException {
    assertThat(
            converted(
                "german-excel.csv",
                "a.csv",
                "--from 31467 --to 31468 --encoding windows-1252",
                Charset.forName("windows-1252")))
        .startsWith(
            "Punkt;Rechtswert;Hochwert;Höhe\r\n000417;4386949,377850;5423209,007402;231,40\r\n");
    assertThat(converted("unicode-text.txt", "b.txt", ZONE_6_TO_7, StandardCharsets.UTF_16LE))
        .startsWith(
            "\uFEFFID\tNorthing (m)\tEasting (m)\r\n001\t5466493.892192\t7247929.586715\r\n");
    assertThat(
            converted(
                "packed-angles.csv",
                "c.csv",
                "--from 4284 --to 4284 --angles packed --decimals 2",
                UTF_8))
        .isEqualTo("id,B,L\nT1,48.445400,30.131800\nT2,49.050625,31.300000\n");
    assertThat(
            converted(
                "title-and-dms.csv",
                "d.csv",
                "--from 4284 --to 28406 --encoding windows-1251",
                Charset.forName("windows-1251")))
        .startsWith("Каталог")
        .contains("Назва;northing;easting", "T1;5405461,122766;6295689,059839");
  }

  @Test
  void nationalFormatsChangeOnlyInTheirCoordinatesAndTheirHeader() throws IOException {
    assertThat(converted("cass.dat", "a.dat", ZONE_39_TO_38, GBK))
        .startsWith("J1,,38716222.490987,3753770.489217,41.27");
    assertThat(converted("boundary.txt", "b.txt", ZONE_39_TO_38, GBK))
        .isEqualTo(
            Files.readString(DELIVERIES.resolve("boundary.txt"), GBK)
                .replace("带号=39", "带号=38")
                .replace("3751508.512,39438683.652", "3753770.489217,38716222.490987")
                .replace("3751508.512,39438733.652", "3753771.949977,38716272.496154")
                .replace("3751558.512,39438733.652", "3753821.955152,38716271.035384"));
    run("convert --input ~/boundary.txt --output ~/c --from cgcs2000/gk3/38 --to 4527"
            + " --allow-outside")
        .expect(3, "带号=39", "cgcs2000/gk3/39");
    run("convert --input ~/boundary.txt --output ~/c --from xian80/gk3 --to xian80/gk6")
        .expect(3, "2000国家大地坐标系");
    run("convert --input ~/boundary.txt --output ~/c.txt --from 4527 --to 4490")
        .expect(2, "Write a .csv");
  }

  @Test
  void realSurveysAndTheCoursebooksTablesAreRead() throws IOException {
    Files.copy(
        Checkout.shared("public/survey/pnezd_independence_park.asc"), folder.resolve("park.asc"));
    Files.copy(
        Checkout.shared("public/survey/cn_boundary_plot_000.txt"), folder.resolve("plot.txt"));
    run("convert --input ~/park.asc --output ~/park --from 2264 --to 2264").expect(2, "--columns");
    run("convert --input ~/park.asc --output ~/out.asc --from 2264 --to 2264 --columns p,n,e,z,d"
            + " --decimals 5")
        .succeeds("1,311 rows");
    assertThat(read("out.asc").lines())
        .containsExactlyElementsOf(
            read("park.asc")
                .lines()
                .filter(line -> !line.isBlank())
                // A cell with an inch mark comes back in quotes, as RFC 4180 asks.
                .map(line -> line.replaceAll("([^,]*)\"([^,]*)$", "\"$1\"\"$2\""))
                .toList());
    run("convert --input ~/plot.txt --output ~/out.txt --from 4526 --to 4526 --decimals 3")
        .succeeds();
    assertThat(read("out.txt").strip()).isEqualTo(read("plot.txt").strip());
    Files.copy(Checkout.root().resolve("data-samples/sk42-towns.csv"), folder.resolve("towns.csv"));
    run("convert --input ~/towns.csv --output ~/out.csv --from sk42/lonlat --to sk42/gk6")
        .succeeds("20 rows");
    assertThat(read("out.csv")).contains("1,Умань,5405461.122766,6295689.059839");
  }

  @Test
  void gzipGoesInAndOutAndItsTruncationIsRefused() throws IOException {
    write("in.csv", CLEAN);
    run("convert --input ~/in.csv --output ~/a.csv.gz --from 28406 --to 28406").succeeds();
    run("convert --input ~/a.csv.gz --output ~/b.csv" + ZONE_6_TO_7).succeeds();
    assertThat(read("b.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    byte[] whole = Files.readAllBytes(folder.resolve("a.csv.gz"));
    Files.write(folder.resolve("cut.gz"), Arrays.copyOf(whole, whole.length - 12));
    run("convert --input ~/cut.gz --output ~/c.csv" + ZONE_6_TO_7).expect(3, "truncated");
    byte[] twice = Arrays.copyOf(whole, 2 * whole.length);
    System.arraycopy(whole, 1, twice, whole.length + 1, whole.length - 1);
    Files.write(folder.resolve("twice.gz"), twice);
    run("convert --input ~/twice.gz --output ~/c.csv" + ZONE_6_TO_7).expect(3, "damaged gzip");
  }

  @Test
  void formulasAreMadeHarmlessUnlessTheyCameAsText() {
    writeParquet(
        "in", "SELECT '=1+1' a, '-12.5' b, -3 c, 6684481.472D easting, 5463809.24D northing");
    run("convert --input ~/in --output ~/a.csv" + ZONE_6_TO_7)
        .succeeds("1 cell gained an apostrophe");
    assertThat(read("a.csv")).contains("\n'=1+1,-12.5,-3,");
    run("convert --input ~/in --output ~/b.csv --no-escape-formulas" + ZONE_6_TO_7).succeeds();
    run("convert --input ~/b.csv --output ~/c.csv --from 28407 --to 28407")
        .succeeds("b.csv line 2 has a cell that a spreadsheet would run");
    assertThat(read("c.csv")).contains("\n=1+1,");
    run("convert --input ~/b.csv --output ~/d.csv --from 28407 --to 28407 --escape-formulas")
        .succeeds();
    assertThat(read("d.csv")).isEqualTo(read("a.csv"));
  }

  @Test
  void whatCanNotBeToldNamesItsFlag() {
    convertText("id;e;n\n1;123,456;234,567\n", "--from 27700 --to 27700")
        .expect(3, "--decimal-mark");
    String packed =
        IntStream.range(10, 30)
            .mapToObj(i -> "48.%s%s1,30.13%s7".formatted(i, i, i))
            .collect(Collectors.joining("\n", "B,L\n", "\n"));
    convertText(packed, "--from sk42/lonlat --to sk42/gk6").expect(3, "--angles packed");
  }

  @Test
  void sortedDegreesAreNotTakenForPackedAndOneTypingErrorDoesNotHidePackedOnes() {
    String sorted =
        IntStream.range(0, 9000)
            .mapToObj(i -> "50.10%04d1,33.20%04d1".formatted(i, i))
            .collect(Collectors.joining("\n", "lat,lon\n", "\n"));
    String packed = sorted.substring(0, sorted.indexOf("50.100100")) + "50.1273401,33.2001001\n";
    convertText(packed, "--from sk42/lonlat --to sk42/gk6").expect(3, "--angles packed");
    convertText(sorted, "--from sk42/lonlat --to sk42/gk6").succeeds("9,000 rows");
  }

  @Test
  void inspectDrawsFromAllThroughEveryFile() {
    String good = "1,6684481.472,5463809.240\n";
    write("in/a.csv", CLEAN + good.repeat(110_000) + "2,7684481.472,5463809.240\n".repeat(100));
    write("in/b.csv", "id,easting,northing\n3,5463809.240,6684481.472\n");
    run("inspect --input ~/in --from 28406")
        .succeeds("zone 7 (", "1 row would fit with east and north swapped");
  }

  @Test
  void inspectEndsInACommandThatRuns() throws IOException {
    Files.copy(DELIVERIES.resolve("pnezd.txt"), folder.resolve("pnezd.txt"));
    Outcome outcome =
        run("inspect --input ~/pnezd.txt --from 28406")
            .succeeds(
                "no header",
                "zone 6 (3 rows)",
                "sk42/gk6",
                "--easting column_3 --northing column_2");
    List<String> lines = outcome.out().lines().toList();
    run(lines
            .get(lines.size() - 1)
            .replace("zoneshift convert", "convert")
            .replace("--output converted", "--output ~/out"))
        .succeeds("Converted 3 rows");
    write("mixed.csv", CLEAN + "4,5463809.240,6684481.472\n");
    run("inspect --input ~/mixed.csv")
        .succeeds(
            "1 row would fit with east and north swapped", "Cannot tell", "--from SOURCE_CRS");
    write("packed.csv", "id,B,L\nT1,48.4454,30.1318\n");
    run("inspect --input ~/packed.csv").succeeds("look packed", "--angles packed");
  }
}
