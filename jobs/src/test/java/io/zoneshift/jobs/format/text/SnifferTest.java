package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.ColumnRole;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.storage.UnreadableFileException;
import io.zoneshift.testing.Checkout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of text, without Spark. */
class SnifferTest {
  private static final double[] POINT = {6684481.472, 5463809.24};

  private static TextShape shape(byte[] bytes, TextOptions options) throws IOException {
    return Sniffer.shapeOf(new ByteArrayInputStream(bytes), "points.txt", options);
  }

  private static List<List<String>> rows(byte[] bytes, TextShape shape) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    for (RowScanner scanner = shape.rowsFromStart(new ByteArrayInputStream(bytes));
        scanner.next(); ) {
      rows.add(scanner.row().cells());
    }
    return rows;
  }

  private static double[] firstPoint(String text, String encoding) throws IOException {
    byte[] bytes = text.getBytes(encoding);
    TextShape shape = shape(bytes, TextOptions.NONE);
    List<String> row = rows(bytes, shape).get(0);
    assertThat(row).hasSameSizeAs(shape.names());
    List<String> cells =
        Stream.of(ColumnRole.EASTING, ColumnRole.NORTHING)
            .map(role -> row.get(new Headers(shape.names()).recognise(role, "").orElseThrow()))
            .toList();
    Notation notation = Notation.of(cells, List.of(), TextOptions.NONE, false).orElseThrow();
    return cells.stream().mapToDouble(cell -> notation.parse(cell, -1)).toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id  Easting (m)   Northing (m)  note\n  1  6684481.472   5463809.24    iron pin, old\n",
        "id east north\n1 6684481,472 5463809,24\n",
        "E;N\n6.684.481,472;5.463.809,24\n",
        "E\tN\n6 684 481,472\t5\u00A0463\u00A0809,240\n",
        "E,N\n\"6,684,481.472\",\"5,463,809.24\"\n",
        "E,N\n\"6684481,472\",\"5463809,24\"\n",
        "E|N\r6'684'481.472|5.46380924E6\r",
        "id,easting,northing\n1,6684481.472,５４６３８０９．２４\n",
        "点号，北坐标，东坐标\n1，5463809.24，6684481.472\n",
        "点号，北坐标，东坐标，高程\n1,5463809.24，6684481.472,12\n",
        "E；N\n6684481,472；5463809,24\n",
        "id\u3000E\u3000N\n1\u3000\u30006684481.472\u30005463809.24\n",
        "Stand;12;2020\nid;E;N\n1;6684481.472;5463809.24\n",
        "id;E;N\n;[m];[m]\n1;6684481.472;5463809.24\n",
        "id E N\n(m) (m)\n-- ------ ------\n1 6684481.472 5463809.24\n",
        "点号,北坐标,东坐标\n\n单位,米,米\n1,5463809.24,6684481.472\n",
        "id,E,N,h,code\n1,6684481.472,5463809.24\n",
        "id,E,N\n1,6684481.472,5463809.24,,\n",
        "id,a,b,E,N,h\n1,\",\",6684481.472,5463809.24,12\n",
        "1\nJ1，，6684481.472，5463809.24，12\n",
        "【基本信息】\n［地块坐标］\n1，，1，甲，面，，，，＠\nJ1，1，5463809.24，6684481.472，12\n",
        "sep=;\nE;N\n6684481.472;5463809.24\n",
        """
        Catalogue, 2nd edition;;
        October 2020
        ;;
        Nr;Hochwert [m];RECHTSWERT [m]
        1;5463809,24;6684481,472
        """,
        "2019,2020,easting,northing\n1,2,6684481.472,5463809.24\n",
        "№;Північ, м;Схід, м\n1;5463809,24;6684481,472\n",
        "Nr;X (północ);Y (wschód)\n1;5463809.24;6684481.472\n",
        "点号,纵坐标X（m）,横坐标Y（m）\n1,5463809.24,6684481.472\n"
      })
  void eachKindGivesThePoint(String text) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM")) {
      assertThat(firstPoint(text, encoding)).containsExactly(POINT);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "点号, GBK",
    "Пункт, windows-1251",
    "Höhe, windows-1252",
    "Łódź, windows-1250",
    "表示, Shift_JIS"
  })
  void anEncodingIsNeverGuessed(String word, String encoding) throws IOException {
    byte[] bytes = ("name|e|n\n" + word + "|1.5|2.5\n").getBytes(encoding);
    assertThatThrownBy(() -> rows(bytes, shape(bytes, TextOptions.NONE)))
        .hasMessageContainingAll("line 2 is not UTF-8", "--encoding");
    assertThat(rows(bytes, shape(bytes, TextOptions.NONE.withEncoding(encoding))).get(0))
        .contains(word);
  }

  @Test
  void wideTextNeedsItsMarkOrItsFlagAndItsFaultsAreNamedByLine() throws IOException {
    byte[] bytes = "name,e,n\n\"a\nb\",1.5,2.5\n".getBytes(UTF_16LE);
    TextOptions wide = TextOptions.NONE.withEncoding("UTF-16");
    assertThatThrownBy(() -> shape(bytes, TextOptions.NONE)).hasMessageContaining("--encoding");
    assertThat(rows(bytes, shape(bytes, wide)).get(0)).contains("a\nb");
    bytes[25] = (byte) 0xDC;
    assertThatThrownBy(() -> rows(bytes, shape(bytes, wide)))
        .hasMessageContaining("line 3 is not UTF-16LE");
  }

  /** The cells above, the last cell, and whether the file is then cut off. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          50.90142857 50.94000000 | 50          | true
          50.90142857 50.94000000 | 50.         | true
          50.90142857 50.94000000 | 50.942      | true
          50.90142857 50.94000000 | 50.942857   | false
          50.90142857 50.9        | 50.5        | false
          5463809,240 5463810,125 | 5463811     | true
          5463809.24 5463810.12   | 546381      | true
          5463809.24 5463810.12   | 5463811     | false
          5463809 5463810         | 54638       | true
          100012 100003           | 99998       | false
          5.46380924E6 5.4638E6   | 5.46381     | true
          48°44'54" 48°45'10"     | 48°44'5     | true
          48°44'54.1" 48°45'10.2" | 48°44'55"   | false
          1.11 1.12 1.13 1.14 1.15 1.16 1.17 1.18 1.19 1.20 | 1 | true
          33.87S 33.88S           | 33.89       | true
          """)
  void aLastCoordinateIsCutOffIfFarShorterThanTheOthers(String above, String last, boolean cut) {
    List<List<String>> others =
        Stream.of(above.split(" ")).map(cell -> List.of("7", cell)).toList();
    assertThat(new Ending("", List.of("7", last), 1, others).isCutIn(List.of(0, 1))).isEqualTo(cut);
  }

  @Test
  void aNameWithABlankDoesNotShiftTheCoordinates() throws IOException {
    byte[] bytes =
        "id n e note\n1 5463809 6684481 iron pin\n2 5463809 6684481\nP 3 5463809 6684481 pin\n4 5463809 pin\n"
            .getBytes(UTF_8);
    assertThat(rows(bytes, shape(bytes, TextOptions.NONE)).stream().map(List::size))
        .containsExactly(4, 4, 5, 3);
  }

  @Test
  void aCellInAnotherNotationThanItsFilesIsNoNumber() {
    Notation point =
        Notation.of(List.of("684481.472"), List.of(), TextOptions.NONE, false).orElseThrow();
    assertThat(Stream.of("684,481", "684481,472", "68 4481").map(cell -> point.parse(cell, 0)))
        .containsOnly(Double.NaN);
    assertThat(new Notation(false, false, true, null).parse("48°30'N", 0)).isNaN();
  }

  @Test
  void tooManyColumnsAreRefused() {
    assertThatThrownBy(
            () -> shape(("e,n" + ",a".repeat(1_000_000)).getBytes(UTF_8), TextOptions.NONE))
        .hasMessageContaining("4096 columns");
  }

  @Tag("slow")
  @Property(seed = "4", tries = 1500)
  void damagedTextGivesRowsOrAMessage(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Path> files;
    try (Stream<Path> listed =
        Files.list(Checkout.root().resolve("testing/src/main/resources/deliveries"))) {
      files = listed.sorted().toList();
    }
    byte[] bytes = Files.readAllBytes(files.get(random.nextInt(files.size())));
    for (int left = random.nextInt(6); left >= 0; left--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean()
              ? (byte) random.nextInt()
              : (byte) "\",;\n\r @".charAt(random.nextInt(7));
    }
    try {
      assertThat(rows(bytes, shape(bytes, TextOptions.NONE))).hasSizeLessThan(bytes.length);
    } catch (UnreadableFileException e) {
      assertThat(e.getMessage()).endsWith(".");
    }
  }
}
