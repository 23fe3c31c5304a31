package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.text.FullWidth;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * How a text file is written. Quoting is RFC 4180's.
 *
 * @param delimiter a space stands for any run of blanks
 * @param encoding Java's name for it, with a byte order where it has one
 */
public record Dialect(char delimiter, String lineEnd, String encoding, boolean byteOrderMark)
    implements Serializable {
  public static final Dialect PLAIN = new Dialect(',', "\n", UTF_8.name(), false);

  public static final char BLANKS = ' ';

  public Charset charset() {
    return Charset.forName(encoding);
  }

  public Dialect withDelimiter(char other) {
    return new Dialect(other, lineEnd, encoding, byteOrderMark);
  }

  public Dialect withEncoding(Charset other) {
    return new Dialect(
        delimiter,
        lineEnd,
        other.equals(StandardCharsets.UTF_16) ? "UTF-16LE" : other.name(),
        other.equals(StandardCharsets.UTF_16));
  }

  /** Whether delimiters, quotes and line ends can be found in the bytes, without decoding them. */
  boolean isScannable() {
    Charset charset = charset();
    // The second byte of a Chinese character may be a digit or anything from @ on.
    boolean chinese = encoding.startsWith("GB") && delimiter < '@';
    boolean oneByte =
        charset.canEncode()
            && charset.newEncoder().maxBytesPerChar() == 1
            && Arrays.equals("\n\",".getBytes(charset), "\n\",".getBytes(UTF_8));
    return charset.equals(UTF_8) || chinese || oneByte;
  }

  /** One record, without its line end. NULL is an empty cell, and the empty string a quoted one. */
  public String join(List<@Nullable String> cells) {
    if (delimiter == BLANKS) {
      return BlankCells.join(cells);
    }
    StringJoiner line = new StringJoiner(String.valueOf(delimiter));
    for (String cell : cells) {
      line.add(cell == null ? "" : needsQuotes(cell) ? quoted(cell) : cell);
    }
    return line.toString();
  }

  /** The cells of one record, with the empty string for NULL. */
  public List<String> split(String record) {
    if (delimiter == BLANKS) {
      return BlankCells.split(record, false).stream().map(String::valueOf).toList();
    }
    try {
      return TrialReading.of(record, delimiter, true).lines().get(0).cells();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The cells, each divided again at the full-width form of a delimiter. */
  static List<@Nullable String> splitAtFullWidth(List<@Nullable String> cells, char delimiter) {
    // A tab has no such form, and blanks of any width divide cells already.
    if (delimiter <= BLANKS) {
      return cells;
    }
    List<@Nullable String> pieces = new ArrayList<>();
    for (String cell : cells) {
      for (String piece :
          Objects.requireNonNullElse(cell, "").split(String.valueOf(FullWidth.of(delimiter)), -1)) {
        pieces.add(piece.isEmpty() ? null : piece);
      }
    }
    return pieces;
  }

  static String quoted(String cell) {
    return '"' + cell.replace("\"", "\"\"") + '"';
  }

  private boolean needsQuotes(String cell) {
    return cell.isEmpty() || cell.chars().anyMatch(this::isSpecial);
  }

  private boolean isSpecial(int character) {
    return character == delimiter || character == '"' || character == '\n' || character == '\r';
  }
}
