package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NotEmpty;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class RecordScannerTest {
  private static RecordScanner scanner(String text) {
    return new RecordScanner(new ByteArrayInputStream(text.getBytes(UTF_8)), ',', UTF_8, 0, 1);
  }

  private static List<String> records(String text) throws IOException {
    List<String> found = new ArrayList<>();
    for (RecordScanner scanner = scanner(text); scanner.next(); ) {
      found.add(scanner.line() + (scanner.isBroken() ? "!" : ":") + scanner.cells());
    }
    return found;
  }

  @Test
  void readsEveryLineEndAndQuote() throws IOException {
    assertThat(records("a,\"b\"\"\r\n,\"\r48°44'54\",\"\"\n\n,\r\nz,\"\"\"\""))
        .containsExactly(
            "1:[a, b\"\r\n,]", "3:[48°44'54\", ]", "4:[null]", "5:[null, null]", "6:[z, \"]");
  }

  @Test
  void aStrayQuoteBreaksItsOwnLineAlone() throws IOException {
    assertThat(records("1,\"a\n2,b\n3,\"c\"\n4,\"d\n5,e"))
        .containsExactly("1![1, \"a]", "2:[2, b]", "3:[3, c]", "4![4, \"d]", "5:[5, e]");
  }

  @Test
  void aLineWithNoEndIsRefusedAtItsLimit() {
    assertThatThrownBy(() -> records("a\n" + "x".repeat(RecordScanner.MAX_BYTES + 1)))
        .hasMessageContaining("line 2 is longer than 16 MB");
  }

  /** The padding puts the text across the end of the scanner's buffer. */
  @Property(seed = "8", tries = 2000)
  void recordsDoNotDependOnWhereTheBufferEnds(
      @ForAll long seed, @ForAll @IntRange(max = 24) int beforeEnd) throws IOException {
    String text =
        new Random(seed)
            .ints(24, 0, 6)
            .mapToObj(List.of("a", ",", "\"", "\"", "\n", "\r")::get)
            .collect(Collectors.joining());
    List<String> padded = records("x".repeat(65_535 - beforeEnd) + "\n" + text);
    List<String> plain = records("x\n" + text);
    assertThat(padded.subList(1, padded.size())).isEqualTo(plain.subList(1, plain.size()));
  }

  @Property(seed = "9")
  void readsBackWhatIsWritten(
      @ForAll List<@Chars({'a', 'ї', ',', '"', '\n', '\r', ' '}) String> cells) throws IOException {
    RecordScanner scanner = scanner(Dialect.PLAIN.join(cells) + "\n");
    assertThat(scanner.next()).isTrue();
    assertThat(scanner.cells())
        .isEqualTo(cells.isEmpty() ? Collections.singletonList(null) : cells);
    assertThat(scanner.next()).isFalse();
  }

  /** Spark's own parser agrees on sound text, and loses the rows after a stray quote. */
  @Property(seed = "10", tries = 300)
  void agreesWithUnivocityOnSoundText(
      @ForAll @Size(min = 2) List<@NotEmpty @Chars({'a', 'ї', ',', '"', '\n', ' '}) String> cells)
      throws IOException {
    CsvParserSettings settings = new CsvParserSettings();
    settings.trimValues(false);
    String line = Dialect.PLAIN.join(cells) + "\n";
    RecordScanner scanner = scanner(line);
    assertThat(scanner.next()).isTrue();
    assertThat(scanner.cells())
        .containsExactly(new CsvParser(settings).parseAll(new StringReader(line)).get(0));
    assertThat(new CsvParser(settings).parseAll(new StringReader("1,\"a\n2,b\n3,c\n"))).hasSize(1);
  }
}
