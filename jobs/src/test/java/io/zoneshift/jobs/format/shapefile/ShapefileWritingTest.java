package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Faults;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapefiles as outputs, held against bytes that are built from the format's description. */
@Tag("slow")
class ShapefileWritingTest extends JobTest {
  private static final String PLANE = "+proj=tmerc +ellps=GRS80";
  private static final String SAME = " --from EPSG:3857 --to EPSG:3857 ";

  private byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  /** Converts in.shp to out.shp, on a plane whose definition has these further keys. */
  private Outcome move(String keys, String flags) {
    List<String> command =
        new ArrayList<>(words("convert --input ~/in.shp --output ~/out.shp " + flags));
    command.addAll(List.of("--from", PLANE, "--to", PLANE + " " + keys, "--decimals", "3"));
    return run(command, "", line -> {});
  }

  /** Of a record's content, from a place in it on. */
  private byte[] firstShape(int from) throws IOException {
    byte[] shp = bytes("out.shp");
    return Arrays.copyOfRange(shp, 108 + from, 108 + 2 * ByteBuffer.wrap(shp).getInt(104));
  }

  @Test
  void rejectedAndDeletedRecordsAloneAreLeftOut() throws IOException {
    Charset charset = Charset.forName("GBK");
    byte[] bad = ShapefileBytes.fields(1, 5.0);
    byte[] none = ShapefileBytes.fields(0);
    byte[] point = ShapefileBytes.fields(1, 7.0, 2.0);
    new ShapefileBytes(1, bad, ShapefileBytes.fields(1, 3.0, 2.0), none, point, bad)
        .table(0, charset, "权利人名称 C 4 0", " 北", "*b", " c", " 京", "*e")
        .with(".cpg", "GBK")
        .with(".qix", "stale")
        .write(folder, "in");
    move("+x_0=10", "").expect(3, "in.shp row 1", "not a whole geometry");
    move("+x_0=10", "--max-rejects 1 --conf spark.sql.files.maxPartitionBytes=100")
        .succeeds("2 records marked as deleted", "Converted 2 rows");
    ShapefileBytes expected =
        new ShapefileBytes(1, none, ShapefileBytes.fields(1, 17.0, 2.0))
            .table(0, charset, "权利人名称 C 4 0", " c", " 京");
    for (String ending : List.of(".shp", ".shx")) {
      ByteBuffer.wrap(expected.get(ending)).put(36, ShapefileBytes.fields(17.0, 2.0, 17.0, 2.0));
    }
    for (String ending : expected.files.keySet()) {
      assertThat(bytes("out" + ending)).as(ending).isEqualTo(expected.get(ending));
    }
    assertThat(read("out.cpg")).isEqualTo("GBK");
    assertThat(list("")).contains("out.prj").doesNotContain("out.qix");
    assertThat(read("out.shp.zoneshift/rejects.csv")).contains("北");
  }

  @Test
  void ringsKeepTheirOrder() throws IOException {
    new ShapefileBytes(5, ShapefileBytes.squares(4, 3, 20, 21, 0, 9)).write(folder, "in");
    move("+x_0=10 +y_0=10", "").succeeds();
    ByteBuffer expected = ByteBuffer.wrap(ShapefileBytes.squares(14, 13, 30, 31, 10, 19));
    assertThat(firstShape(0))
        .isEqualTo(expected.put(4, ShapefileBytes.fields(10.0, 10.0, 31.0, 31.0)).array());
    assertThat(list("")).doesNotContain("out.dbf");
  }

  @Test
  void shellsRunClockwiseOnAMirroredPlaneToo() throws IOException {
    new ShapefileBytes(5, ShapefileBytes.squares(1, 2)).write(folder, "in");
    move("+axis=wnu", "").succeeds();
    assertThat(firstShape(48))
        .isEqualTo(ShapefileBytes.fields(-1.0, 1.0, -2.0, 1.0, -2.0, 2.0, -1.0, 2.0, -1.0, 1.0));
  }

  @Test
  void aMultiPatchKeepsItsStrips() throws IOException {
    new ShapefileBytes(31, ShapefileBytes.patch(0)).named(" a").write(folder, "in");
    move("+x_0=10", "--rename name=label").succeeds();
    assertThat(firstShape(0)).isEqualTo(ShapefileBytes.patch(10));
    assertThat(bytes("out.dbf"))
        .isEqualTo(ShapefileBytes.points(1).table(0, UTF_8, "label C 4 0", " a").get(".dbf"));
  }

  @Test
  void aCutCharacterStaysInACopyAlone() throws IOException {
    ShapefileBytes in = ShapefileBytes.points(1).table(0, UTF_8, "town C 5 0", " Київ");
    in.write(folder, "in");
    move("+x_0=10", "").succeeds();
    assertThat(bytes("out.dbf")).isEqualTo(in.get(".dbf"));
    run("convert --input ~/in.shp --output ~/out.csv" + SAME).succeeds("1 cell of 'town'");
    assertThat(read("out.csv")).contains("\nКи,");
  }

  /** Zips and SQLite need a local copy there, to which the layers are added. */
  @ParameterizedTest
  @ValueSource(strings = {"out.zip", "out.gpkg", "out.xlsx"})
  void layersGoToAndComeFromAnotherFileSystem(String output) throws IOException {
    Files.write(folder.resolve("in.zip"), ShapefileBytes.points(1).named(" cell").zipped("a", "b"));
    String flags =
        SAME
            + "--conf spark.hadoop.fs.s3a.impl=%1$s --conf fs.s3a.impl=%1$s"
                .formatted(Faults.ObjectStore.class.getName());
    run("convert --input s3a://bucket~/in.zip --output s3a://bucket~/" + output + flags)
        .succeeds("Converted 2 rows");
    for (String layer : List.of("a", "b")) {
      run("convert --input s3a://bucket~/%s --geometry geometry --layer %s --output ~/%2$s.csv"
                  .formatted(output, layer)
              + flags)
          .succeeds();
      assertThat(read(layer + ".csv"))
          .startsWith("%sname,geometry\n".formatted(output.endsWith("gpkg") ? "fid," : ""))
          .contains("cell,");
    }
  }

  /** A bucket that counts how often a zip or a workbook is fetched, rather than glanced at. */
  public static final class CountingStore extends Faults.Local {
    static final AtomicLong DOWNLOADS = new AtomicLong();

    @Override
    public URI getUri() {
      return URI.create("counted://bucket");
    }

    @Override
    public FSDataInputStream open(Path file, int buffer) throws IOException {
      if (StackWalker.getInstance()
          .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("download")))) {
        DOWNLOADS.incrementAndGet();
      }
      return super.open(file, buffer);
    }
  }

  private long downloads(int layers, String input, String output) {
    CountingStore.DOWNLOADS.set(0);
    run("convert --input counted://bucket~/%s --output counted://bucket~/%d%s --geometry geometry --conf spark.hadoop.fs.counted.impl=%s"
                .formatted(input, layers, output, CountingStore.class.getName())
            + SAME)
        .succeeds("Converted " + layers + " rows");
    return CountingStore.DOWNLOADS.get();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 9})
  void aFileIsFetchedAsOftenWhateverItsLayers(int layers) throws IOException {
    String[] names = IntStream.range(0, layers).mapToObj(i -> "a" + i).toArray(String[]::new);
    Files.write(folder.resolve("in.zip"), ShapefileBytes.points(1).named(" cell").zipped(names));
    // The input, and the output for its proof.
    assertThat(downloads(layers, "in.zip", "out.zip")).isEqualTo(2);
    assertThat(downloads(layers, "in.zip", "new.xlsx")).isEqualTo(2);
    // A workbook is fetched once more, to be copied.
    assertThat(downloads(layers, layers + "new.xlsx", "copy.xlsx")).isEqualTo(3);
  }

  @Test
  void aWarningAboutAZipIsGivenOnce() throws IOException {
    Files.write(
        folder.resolve("in.zip"),
        ShapefileBytes.points(1).named(" a").with(".txt", "").zipped("a", "b"));
    run("convert --input ~/in.zip --output ~/out.zip --report ~/report" + SAME).succeeds();
    assertThat(manifest("report").path("warnings").toString()).containsOnlyOnce("a.txt, b.txt");
  }

  @Test
  void aZipKeepsItsLayersInTheirFolders() throws IOException {
    Files.write(
        folder.resolve("in.zip"),
        ShapefileBytes.points(1).named(" a").with(".txt", "notes").zipped("north/a", "south/a"));
    run("convert --input ~/in.zip --output ~/out.shp" + SAME).expect(2, "'north/a', 'south/a'");
    run("convert --input ~/in.zip --output ~/out.shp.zip" + SAME)
        .succeeds("Converted 2 rows", "north/a.txt, south/a.txt");
    try (ZipFile zip = new ZipFile(path("out.shp.zip"))) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .contains("north/a.shp", "north/a.dbf", "south/a.shx", "south/a.prj");
    }
  }

  @Test
  void tablesThatNameTheirEncodingsDifferentlyAreWrittenAnew() throws IOException {
    ShapefileBytes.points(1).named(" a").write(folder.resolve("in"), "a");
    ShapefileBytes.points(1).named(" é").with(".cpg", "65001").write(folder.resolve("in"), "b");
    run("convert --input ~/in --output ~/out.shp" + SAME).succeeds();
    assertThat(read("out.cpg")).isEqualTo("UTF-8");
  }

  @Test
  void fieldsFitTheirValues() throws IOException {
    write(
        "in.csv",
        """
        name,area,seen,at,wkt
        Київ,-1234.5,2020-02-29,true,POINT (1 2)
        ,0.0625,,,POINT M (3 4 5)
        """);
    run("convert --input ~/in.csv --output ~/out.shp --geometry wkt --types area=double,seen=date,at=boolean"
            + SAME)
        .succeeds();
    byte[] expected =
        ShapefileBytes.points(2)
            .table(
                0,
                UTF_8,
                "name C 8 0, area N 10 4, seen D 8 0, at L 1 0",
                " Київ-1234.500020200229T",
                "             0.062500000000?")
            .get(".dbf");
    // The first bytes have the day of writing.
    assertThat(bytes("out.dbf")).endsWith(Arrays.copyOfRange(expected, 4, expected.length));
    assertThat(firstShape(0)).isEqualTo(ShapefileBytes.fields(21, 1.0, 2.0, -Double.MAX_VALUE));
    assertThat(read("out.cpg")).isEqualTo("UTF-8");
  }

  @Test
  void aColumnOfAnyTypeCanGoAsText() throws IOException {
    writeParquet(
        "in",
        "SELECT 1D easting, 2D northing, X'0aff' hash, TIMESTAMP_NTZ'2020-01-05 10:30:15' at, array(1, 2) list");
    String command = "convert --input ~/in --output ~/out.shp" + SAME;
    run(command).expect(2, "'hash' is BINARY", "--types hash=string");
    run(command + "--types hash=string,at=string,list=string").succeeds();
    assertThat(new String(bytes("out.dbf"), UTF_8)).contains("0aff2020-01-05T10:30:15[1,2]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          площадь | 1    | POINT (3 4)                      | out.shp                     | 2 | --rename площадь=NAME
          a       | LONG | POINT (3 4)                      | out.shp                     | 3 | 'a' has 255 bytes of text in row 3
          a       |      | POINT (3 4)                      | out.shp --types a=timestamp | 2 | 'a' is TIMESTAMP
          a       | 1    | LINESTRING (3 4, 5 6)            | out.shp                     | 3 | both Point and PolyLine
          a       | 1    | POINT Z (3 4 5)                  | out.zip                     | 3 | both Point and PointZ
          a       | 1    | GEOMETRYCOLLECTION (POINT (3 4)) | out.shp                     | 3 | a GeometryCollection
          a       | 1    | CIRCULARSTRING (0 0, 1 1, 2 0)   | out.shp                     | 3 | a CircularString
          a       | 1    | POINT (3 4)                      | out --format shapefile      | 2 | ends in .shp or .zip
          """,
      quoteCharacter = '`')
  void whatItCannotHoldIsRefused(
      String name, String cell, String wkt, String output, int exitCode, String message) {
    String text = Objects.toString(cell, "").replace("LONG", "x".repeat(255));
    write("in.csv", "%s,wkt\n,POINT (1 2)\n%s,\"%s\"\n".formatted(name, text, wkt));
    run("convert --input ~/in.csv --geometry wkt --output ~/" + output + SAME)
        .expect(exitCode, message);
    assertThat(list("")).allMatch(file -> file.equals("in.csv") || file.endsWith(".zoneshift"));
  }

  @Test
  void theLimitsOfFieldsAndBytesAreHeld() {
    String names = IntStream.range(0, 254).mapToObj(i -> ",c" + i).collect(Collectors.joining());
    write("in.csv", "easting,northing" + names + "\n1,2" + ",x".repeat(254) + "\n");
    run("convert --input ~/in.csv --output ~/out.shp" + SAME).expect(2, "at most 255", "has 256");
    assertThatThrownBy(() -> ShapePart.requireRoom(".dbf", 1L << 31)).hasMessageContaining("2 GB");
  }
}
