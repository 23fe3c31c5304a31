package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.WKBReader;

/** Shapefiles as programs write them, and as transfers damage them. */
class ShapefileReadingTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 100);

  @TempDir java.nio.file.Path folder;

  private final Cluster cluster = new Cluster(Map.of(), false);
  private final List<String> warnings = new ArrayList<>();
  private TextOptions options = TextOptions.NONE;

  private Layer open(String name) throws IOException {
    return Drivers.source(cluster, "--input", folder.resolve(name).toString(), options)
        .open(warnings::add);
  }

  /** Each row's cells, with bars between them. */
  private List<String> rows(Layer layer) throws IOException {
    List<DataType> types = Stream.of(layer.schema().fields()).map(StructField::dataType).toList();
    List<String> rows = new ArrayList<>();
    layer.readWhile(
        cluster,
        batch -> {
          IntFunction<List<String>> texts = CellText.rows(batch.columns(), types);
          IntStream.range(0, batch.size())
              .forEach(row -> rows.add(String.join("|", texts.apply(row))));
          return true;
        });
    assertThat(layer.rowCount()).hasValue(rows.size());
    return rows;
  }

  private List<String> rows(ShapefileBytes shapefile) throws IOException {
    shapefile.write(folder, "in");
    return rows(open("in.shp"));
  }

  private static String wkt(String row) {
    try {
      return new WKBReader().read(WKBReader.hexToBytes(row.replaceFirst(".*\\|", ""))).toText();
    } catch (org.locationtech.jts.io.ParseException e) {
      return "bad";
    }
  }

  private void assertRefused(String name, String... words) {
    assertThatThrownBy(() -> rows(open(name)))
        .isInstanceOf(JobException.class)
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N 9 0   | -12                       | int            | -12
          N 9 0   | *********                 | int            | null
          N 9 0   | ''                        | int            | null
          N 9 0   | 1.5                       | double         | 1.5
          N 19 0  | 9223372036854775807       | bigint         | 9223372036854775807
          N 20 0  | 32010200100512345678      | decimal(38,0)  | 32010200100512345678
          N 24 15 | 1234.567800000000034      | double         | 1234.5678
          N 24 15 | 1234.567800000000001      | decimal(38,15) | 1234.567800000000001
          N 20 1  | 9007199254740993.0        | decimal(38,0)  | 9007199254740993
          F 19 11 | 1.25000000000e+003        | double         | 1250
          N 9 2   | 12,5                      | string         | 12,5
          N 12 2  | 1e999999999               | string         | 1e999999999
          D 8 0   | 20200229                  | date           | 2020-02-29
          D 8 0   | 00000000                  | date           | null
          D 8 0   | 20210229                  | string         | 20210229
          L 1 0   | y                         | boolean        | true
          L 1 0   | ?                         | boolean        | null
          L 1 0   | 2                         | string         | 2
          C 9 0   | ' 007*'                   | string         | ' 007*'
          """)
  void aColumnHasATypeThatLosesNoCell(String field, String cell, String type, String value)
      throws IOException {
    List<String> rows = rows(ShapefileBytes.points(1).table(0, UTF_8, "a " + field, " " + cell));
    assertThat(rows.get(0)).startsWith(value + "|");
    assertThat(warnings).hasSize(type.equals("string") && !field.startsWith("C") ? 1 : 0);
    assertThat(open("in.shp").typeOf(0).simpleString()).isEqualTo(type);
  }

  @ParameterizedTest
  @CsvSource({
    "0, '', UTF-8, Київ",
    "201, '', windows-1251, Київ",
    "38, '', IBM866, Киев",
    "77, '', GBK, 北京",
    "87, '', windows-1252, Gießen",
    "87, '', UTF-8, Łódź",
    "87, ANSI 1250, windows-1250, Łódź",
    "0, 88592, ISO-8859-2, Łódź",
    "0, 936, GBK, 北京",
    "201, 65001, UTF-8, Київ"
  })
  void textIsDecodedAsTheFilesSay(int language, String cpg, Charset charset, String text)
      throws IOException {
    ShapefileBytes in = ShapefileBytes.points(1).table(language, charset, "a C 20 0", " " + text);
    assertThat(rows(in.with(".cpg", cpg)).get(0)).startsWith(text + "|");
  }

  @ParameterizedTest
  @CsvSource({"0, ''", "87, ''", "0, UTF-8", "201, nonsense"})
  void otherTextNeedsItsEncoding(int language, String cpg) throws IOException {
    ShapefileBytes.points(1)
        .table(language, Charset.forName("windows-1251"), "town C 9 0", " Київ")
        .with(".cpg", cpg)
        .write(folder, "in");
    assertRefused("in.shp", "record 1", "'town'", "--encoding");
    options = options.withEncoding("windows-1251");
    assertThat(rows(open("in.shp")).get(0)).startsWith("Київ|");
  }

  @ParameterizedTest
  @CsvSource({
    "0, '', UTF-8, Київ, Ки",
    "87, '', UTF-8, Київ, Ки",
    "0, UTF-8, UTF-8, abc北, abc",
    "0, 936, GBK, 北京市, 北京",
    "77, '', GBK, 北京市, 北京",
    "0, GB18030, GB18030, 北a𠀀, 北a"
  })
  void aCharacterThatTheFieldCutsIsDropped(
      int language, String cpg, Charset charset, String text, String left) throws IOException {
    ShapefileBytes in =
        ShapefileBytes.points(3)
            .table(language, charset, "town C 5 0", " " + text, " a", " " + text);
    assertThat(rows(in.with(".cpg", cpg)))
        .map(row -> row.replaceFirst("\\|.*", ""))
        .containsExactly(left, "a", left);
    assertThat(warnings).filteredOn(own -> own.contains("2 cells of 'town'")).hasSize(1);
  }

  /** In ISO-8859-1, é is a first byte of UTF-8, and Ã© a whole character. */
  @ParameterizedTest
  @CsvSource({"'', café, a", "UTF-8, olé, a", "UTF-8, éaaé, a", "'', Ã©aé, éa"})
  void otherBytesThatDoNotDecodeAreRefused(String cpg, String first, String second)
      throws IOException {
    ShapefileBytes.points(2)
        .table(0, ISO_8859_1, "town C 4 0", " " + first, " " + second)
        .with(".cpg", cpg)
        .write(folder, "in");
    assertRefused("in.shp", "'town'", "--encoding");
  }

  @Test
  void aLastWesternLetterIsNotTakenForACutOne() throws IOException {
    assertThat(rows(ShapefileBytes.points(1).table(87, ISO_8859_1, "a C 4 0", " café")).get(0))
        .startsWith("café|");
    assertThat(warnings).singleElement().asString().contains("windows-1252");
  }

  @Test
  void aNamedEncodingIsNotInDoubt() throws IOException {
    rows(ShapefileBytes.points(1).table(0, UTF_8, "місто C 4 0", " a").with(".cpg", "UTF-8"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void namesInAZipMayHaveBackslashesAndAnotherEncoding() throws IOException {
    Files.write(
        folder.resolve("in.zip"),
        ShapefileBytes.points(1).named(" a").zipped(Charset.forName("GBK"), "north\\地块"));
    assertThat(rows(open("in.zip"))).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("IBM437", "--encoding");
    options = options.withEncoding("GBK");
    assertThat(open("in.zip").name()).hasValue("地块");
    assertThat(rows(open("in.zip")).get(0)).startsWith("a|");
  }

  @Test
  void ringsAreGroupedWhateverTheirOrder() throws IOException {
    List<String> rows =
        rows(
            new ShapefileBytes(
                5,
                ShapefileBytes.squares(4, 3, 2, 7, 8, 1, 0, 9),
                ShapefileBytes.squares(0, 1, 3, 2),
                ShapefileBytes.squares(3, 0, 1, 2)));
    assertThat(rows.stream().map(ShapefileReadingTest::wkt))
        .containsExactly(
            "MULTIPOLYGON (((2 2, 2 7, 7 7, 7 2, 2 2), (3 3, 4 3, 4 4, 3 4, 3 3)), ((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1)))",
            "MULTIPOLYGON (((0 0, 0 1, 1 1, 1 0, 0 0)), ((2 2, 3 2, 3 3, 2 3, 2 2)))",
            "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1))");
  }

  @Test
  void anUnknownMeasureIsNone() throws IOException {
    byte[] unknown = ShapefileBytes.fields(11, 1.0, 2.0, 3.0, -1e39);
    byte[] known = ShapefileBytes.fields(11, 1.0, 2.0, 3.0, 4.0);
    HexFormat hex = HexFormat.of();
    assertThat(rows(new ShapefileBytes(11, unknown, known, ShapefileBytes.fields(0))))
        .containsExactly(
            "01" + hex.formatHex(ShapefileBytes.fields(1001, 1.0, 2.0, 3.0)),
            "01" + hex.formatHex(ShapefileBytes.fields(3001, 1.0, 2.0, 3.0, 4.0)),
            "null");
  }

  @Test
  void theIndexSaysWhichShapeIsWhose() throws IOException {
    ShapefileBytes in = ShapefileBytes.points(4).named(" a", " b", " c");
    // Three entries: the last record, a place inside the second, and the first.
    ByteBuffer.wrap(in.get(".shx")).putInt(24, 62).putInt(100, 92).putInt(108, 70).putInt(116, 50);
    assertThat(rows(in).stream().map(ShapefileReadingTest::wkt))
        .containsExactly("POINT (4 2)", "bad", "POINT (1 2)");
  }

  @Test
  void aLoneShpIsSteppedThrough() throws IOException {
    ShapefileBytes in = ShapefileBytes.points(3000);
    in.files.remove(".shx");
    assertThat(wkt(rows(in).get(2999))).isEqualTo("POINT (3000 2)");
    assertThat(warnings).singleElement().asString().contains("has no .dbf");
    Batch sample = open("in.shp").sample(cluster, List.of(0), 3, 3).rows();
    assertThat(CellText.rows(sample.columns(), List.of(DataTypes.BinaryType)).apply(2))
        .map(ShapefileReadingTest::wkt)
        .containsExactly("POINT (2001 2)");
  }

  @Test
  void namesMayHaveAnyCase() throws IOException {
    ShapefileBytes in = ShapefileBytes.points(1).named(" a").with(".prj", "EPSG:3857");
    Map<String, String> names =
        Map.of(".shp", "A.SHP", ".shx", "A.Shx", ".dbf", "a.DBF", ".prj", "A.PRJ");
    for (String ending : names.keySet()) {
      Files.write(folder.resolve(names.get(ending)), in.get(ending));
    }
    assertThat(rows(open("A.SHP")).get(0)).startsWith("a|");
    assertThat(open("A.SHP").geometries().get(0).crs()).isEqualTo("EPSG:3857");
  }

  @ParameterizedTest
  @CsvSource({".shp, 1", ".shp, 150", ".shp, 156", ".shx, 8", ".dbf, 2", ".dbf, 60"})
  void aFileThatIsCutOffIsRefused(String ending, int lost) throws IOException {
    ShapefileBytes in = ShapefileBytes.points(2).named(" a", " b");
    in.files.put(ending, Arrays.copyOf(in.get(ending), in.get(ending).length - lost));
    in.write(folder, "in");
    assertRefused("in.shp", "in" + ending + " is cut off");
  }

  @Test
  void aTableThatDoesNotSuitIsRefused() throws IOException {
    ShapefileBytes.points(2).named(" a").write(folder, "short");
    assertRefused("short.shp", "has 1 record", "2 shapes");
    ShapefileBytes.points(1).table(0, UTF_8, "notes M 10 0", " 1").write(folder, "memo");
    assertRefused("memo.shp", "memo field 'notes'");
    assertRefused("memo.dbf", "holds no shapes", "memo.shp");
    ShapefileBytes.points(1).named(" a").write(folder.resolve("both"), "a");
    ShapefileBytes.points(1).write(folder.resolve("both"), "b");
    assertRefused("both", "different fields", "--format same");
  }

  @Test
  void aZipMustKeepToItsFolderAndItsLimits() throws IOException {
    ShapefileBytes in = ShapefileBytes.points(1);
    for (String stem : List.of("../a", "b/../../a", "/a", "..\\a", "C:/a")) {
      Files.write(folder.resolve("in.zip"), in.zipped(stem));
      assertRefused("in.zip", "outside its folder");
    }
    byte[] zip = in.zipped("a");
    Files.write(folder.resolve("cut.zip"), Arrays.copyOf(zip, zip.length / 2));
    assertRefused("cut.zip", "cut off");
    // The directory's entry of the .shp has its checksum at 16, and its size at 24.
    int entry = new String(zip, ISO_8859_1).indexOf("PK\1\2");
    assertRefusedWith(zip, entry + 24, 0x90000000, "limit of 2 GB");
    assertRefusedWith(zip, entry + 24, 110, "more than it declares");
    assertRefusedWith(zip, entry + 16, 7, "checksum");
  }

  private void assertRefusedWith(byte[] zip, int at, int value, String words) throws IOException {
    byte[] changed = ByteBuffer.wrap(zip.clone()).put(at, ShapefileBytes.fields(value)).array();
    Files.write(folder.resolve("bad.zip"), changed);
    assertRefused("bad.zip", words);
  }

  @Test
  void damageGivesRowsOrARefusal() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      ShapefileBytes in =
          new ShapefileBytes(
                  5,
                  ShapefileBytes.squares(0, 9, 8, 1, 2, 7),
                  ShapefileBytes.patch(0),
                  ShapefileBytes.fields(21, 1.0, 2.0, 3.0))
              .table(
                  87,
                  UTF_8,
                  "a C 3 0, b N 5 1, c D 8 0, d L 1 0",
                  " é 12.5 20200105T",
                  "*x",
                  " y  -1e2")
              .with(".cpg", round % 3 == 0 ? "UTF-8" : " ");
      if (round % 4 == 0) {
        in.files.remove(".shx");
      }
      if (round % 5 == 0) {
        in.files.put(".zip", in.zipped("in"));
      }
      List<String> endings = round % 5 == 0 ? List.of(".zip") : List.copyOf(in.files.keySet());
      for (int change = random.nextInt(4); change >= 0; change--) {
        byte[] bytes = in.get(endings.get(random.nextInt(endings.size())));
        int[] values = {0, 1, -1, 127, random.nextInt()};
        bytes[random.nextInt(bytes.length)] = (byte) values[random.nextInt(values.length)];
      }
      in.write(folder.resolve("round" + round), "in");
      try {
        rows(open("round" + round + (round % 5 == 0 ? "/in.zip" : "/in.shp")));
      } catch (JobException e) {
        assertThat(e.exitCode()).as("round %d: %s", round, e).isEqualTo(JobException.DATA_REFUSED);
        refused++;
      }
    }
    assertThat(refused).isBetween(1, ROUNDS - 1);
  }
}
