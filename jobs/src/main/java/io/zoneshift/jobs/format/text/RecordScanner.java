package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.ByteSearch;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.jobs.storage.UnreadableFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bytes into RFC 4180 records. It is our own since CSV libraries neither give byte offsets, at
 * which a file can be split, nor recover from a stray quote: they swallow the rows after it. Here a
 * quote that is never properly closed breaks its own line alone.
 */
final class RecordScanner {
  /** The longest record. */
  public static final int MAX_BYTES = 16 << 20;

  /**
   * The most cells of a record. One with more shows a cell more than this, which holds all the
   * rest.
   */
  public static final int MAX_CELLS = Layer.MOST_COLUMNS;

  // No byte is this.
  private static final int NO_DELIMITER = 1 << 8;

  // The bytes at the end of a file in which a footer may lie.
  static final int TAIL_BYTES = 4096;
  // No text holds this character, so it can stand for bytes that did not decode.
  private static final String UNDECODED = "\uFFFF";

  private enum Verdict {
    COMPLETE,
    BROKEN,
    NEEDS_MORE
  }

  private final InputStream in;
  private final int delimiter;
  private final Charset charset;
  private final Charset original;
  private byte[] buffer = new byte[1 << 16];
  private long bufferOffset;
  private int filled;
  private boolean exhausted;
  private boolean bufferIsAscii;

  private int start;
  private int end;
  private int next;
  private long line;
  private int lineBreaks;
  private int[] cellEnds = new int[16];
  private int cells;
  private boolean broken;
  private boolean doubledQuotes;

  /** The stream must stand at the start of a record, which has that offset and line number. */
  public RecordScanner(InputStream in, char delimiter, Charset charset, long offset, long line) {
    this(in, delimiter, charset, charset, offset, line);
  }

  /** For an encoding whose bytes can't be scanned. Offsets then count the bytes of UTF-8. */
  static RecordScanner transcoding(InputStream in, char delimiter, Charset charset)
      throws IOException {
    CharsetDecoder decoder =
        charset
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODED);
    InputStream utf8 =
        ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, decoder))
            .setCharset(UTF_8)
            .get();
    return new RecordScanner(utf8, delimiter, UTF_8, charset, 0, 1);
  }

  private RecordScanner(
      InputStream in, char delimiter, Charset charset, Charset original, long offset, long line) {
    this.in = in;
    this.original = original;
    this.delimiter = delimiter == Dialect.BLANKS ? NO_DELIMITER : delimiter;
    this.charset = charset;
    bufferOffset = offset;
    this.line = line;
  }

  /** Moves to the next record; false at the end. */
  public boolean next() throws IOException {
    start = next;
    line += lineBreaks;
    lineBreaks = 0;
    if (filled - start <= TAIL_BYTES && !exhausted) {
      refill();
    }
    if (start == filled) {
      return false;
    }
    broken = false;
    if (scanPlain()) {
      return true;
    }
    Verdict scan = scan(delimiter != NO_DELIMITER);
    while (scan == Verdict.NEEDS_MORE && filled - start < MAX_BYTES) {
      refill();
      scan = scan(delimiter != NO_DELIMITER);
    }
    broken = scan != Verdict.COMPLETE;
    while (broken && scan(false) == Verdict.NEEDS_MORE) {
      if (filled - start >= MAX_BYTES) {
        throw new UnreadableFileException(line, "is longer than 16 MB");
      }
      refill();
    }
    return true;
  }

  /**
   * The quick way through a record that has no quote and lies well inside the buffer; else false.
   */
  private boolean scanPlain() {
    byte[] bytes = buffer;
    int[] ends = cellEnds;
    int count = 0;
    for (int word = start; word < filled - Long.BYTES; word += Long.BYTES) {
      for (long marks = ByteSearch.marksOr((byte) delimiter, bytes, word);
          marks != 0;
          marks &= marks - 1) {
        int at = word + (Long.numberOfTrailingZeros(marks) >> 3);
        if (bytes[at] == '"' || count == Math.min(ends.length, MAX_CELLS)) {
          return false;
        }
        if (bytes[at] == delimiter) {
          ends[count++] = at;
        } else if (bytes[at] == '\n' || bytes[at] == '\r') {
          ends[count] = at;
          cells = count + 1;
          doubledQuotes = false;
          endAt(at);
          return true;
        }
      }
    }
    return false;
  }

  private void endAt(int at) {
    end = at;
    next = Math.min(filled, at + (isCrLf(at) ? 2 : 1));
    lineBreaks++;
  }

  private Verdict scan(boolean honourQuotes) {
    cells = 0;
    lineBreaks = 0;
    doubledQuotes = false;
    for (int at = start; ; at++) {
      if (honourQuotes && at < filled && buffer[at] == '"') {
        at = afterClosingQuote(at + 1);
        if (at < 0) {
          return exhausted ? Verdict.BROKEN : Verdict.NEEDS_MORE;
        }
        if (at < filled && !endsCell(buffer[at])) {
          return Verdict.BROKEN;
        }
      }
      while (at < filled && !endsCell(buffer[at])) {
        at++;
      }
      // One more byte must be known, to tell CR from CR LF and a closing quote from a doubled one.
      if (at + 1 >= filled && !exhausted) {
        return Verdict.NEEDS_MORE;
      }
      if (cells == cellEnds.length) {
        cellEnds = Arrays.copyOf(cellEnds, 2 * cells);
      }
      cells = Math.min(cells, MAX_CELLS);
      cellEnds[cells++] = at;
      if (at == filled || buffer[at] != delimiter) {
        endAt(at);
        return Verdict.COMPLETE;
      }
    }
  }

  /** Or -1 if the buffer ends first. */
  private int afterClosingQuote(int from) {
    for (int at = from; at < filled; at++) {
      byte b = buffer[at];
      if (b == '"' && (++at == filled || buffer[at] != '"')) {
        return at;
      }
      doubledQuotes |= b == '"';
      if (b == '\n' || (b == '\r' && !isCrLf(at))) {
        lineBreaks++;
      }
    }
    return -1;
  }

  private boolean endsCell(byte b) {
    return b == delimiter || b == '\n' || b == '\r';
  }

  private boolean isCrLf(int at) {
    return at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n';
  }

  /** Keeps the current record, and reads on. */
  private void refill() throws IOException {
    byte[] target = start == 0 && filled == buffer.length ? new byte[2 * filled] : buffer;
    System.arraycopy(buffer, start, target, 0, filled - start);
    buffer = target;
    bufferOffset += start;
    filled -= start;
    start = 0;
    next = 0;
    filled += in.readNBytes(buffer, filled, buffer.length - filled);
    exhausted = filled < buffer.length;
    bufferIsAscii = ByteSearch.isAscii(buffer, 0, filled);
  }

  /** The offset of the record's first byte. */
  public long offset() {
    return bufferOffset + start;
  }

  /** The number of the record's first line, from 1. */
  public long line() {
    return line;
  }

  /** Whether a quote is left open, or followed by more text. */
  public boolean isBroken() {
    return broken;
  }

  /** Whether a line end follows; only a file's last record can lack one. */
  public boolean hasLineEnd() {
    return next > end;
  }

  /** Whether it is among the last of the file: the very last, or within a footer's reach. */
  public boolean isNearEnd() {
    return exhausted && (filled - start <= TAIL_BYTES || next == filled);
  }

  /** Whether a quoted cell holds a line break. */
  boolean spansLines() {
    return lineBreaks > 1;
  }

  /** Makes the record's first line a broken record, and leaves the other lines to be read. */
  void breakAtLineEnd() {
    scan(false);
    broken = true;
  }

  /** Whether every cell is empty or white space. */
  public boolean isBlank() {
    for (int at = start; at < end; at++) {
      byte b = buffer[at];
      if (b != delimiter && b != ' ' && b != '\t' && b != '"') {
        return false;
      }
    }
    return !broken && cells().stream().allMatch(cell -> cell == null || cell.isBlank());
  }

  /** False if no cell begins as a formula does. */
  public boolean mayHoldFormula() {
    for (int i = 0, from = start; i < cells; from = cellEnds[i++] + 1) {
      int first = from < cellEnds[i] && buffer[from] == '"' ? from + 1 : from;
      if (first < cellEnds[i]
          && Formulas.mayBeginWith(buffer[first])
          && !isPlainNumber(first + 1, cellEnds[i])) {
        return true;
      }
    }
    return false;
  }

  private boolean isPlainNumber(int from, int to) {
    for (int at = from; at < to; at++) {
      if (buffer[at] != '.' && buffer[at] != ',' && (buffer[at] < '0' || buffer[at] > '9')) {
        return false;
      }
    }
    return buffer[from - 1] == '-';
  }

  /** An empty cell is null unless it is quoted. */
  public @Nullable String cell(int index) {
    int from = index == 0 ? start : cellEnds[index - 1] + 1;
    int length = cellEnds[index] - from;
    if (length == 0) {
      return null;
    }
    return !broken && buffer[from] == '"' && delimiter != NO_DELIMITER && index < MAX_CELLS
        ? new String(buffer, from + 1, length - 2, charset).replace("\"\"", "\"")
        : new String(buffer, from, length, charset);
  }

  /** Copies the cells if they are so many, and their bytes need no change; else false. */
  boolean copyCells(Texts.Appender into, int width) {
    if (broken || cells != width || doubledQuotes || !(charset.equals(UTF_8) || isAscii())) {
      return false;
    }
    int shift = into.length() - start;
    System.arraycopy(buffer, start, into.room(end - start), into.length(), end - start);
    for (int i = 0, from = start; i < width; from = cellEnds[i++] + 1) {
      if (from == cellEnds[i]) {
        into.addNull();
      } else {
        int quote = buffer[from] == '"' ? 1 : 0;
        into.take(from + quote + shift, cellEnds[i] - quote + shift);
      }
    }
    return true;
  }

  public List<@Nullable String> cells() {
    List<@Nullable String> all = new ArrayList<>();
    for (int i = 0; i < cells; i++) {
      all.add(cell(i));
    }
    return all;
  }

  /** The record as it stands in the file. */
  public String text() {
    return new String(buffer, start, end - start, charset);
  }

  /** Refuses a record that is not in the encoding, whose cells would be decoded wrongly. */
  public void requireText() throws UnreadableFileException {
    if (!isAscii() && !decodes()) {
      String before =
          text().substring(0, Math.max(0, text().indexOf(isTranscoded() ? UNDECODED : "\uFFFD")));
      throw UnreadableFileException.notIn(line + (before + ".").lines().count() - 1, original);
    }
  }

  private boolean isAscii() {
    return bufferIsAscii || ByteSearch.isAscii(buffer, start, end);
  }

  private boolean isTranscoded() {
    return !original.equals(charset);
  }

  private boolean decodes() {
    try {
      CharBuffer text = charset.newDecoder().decode(ByteBuffer.wrap(buffer, start, end - start));
      return !isTranscoded() || !text.toString().contains(UNDECODED);
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /** Of the record's bytes, without its line end. */
  long hash(CRC32C checksum) {
    return hash(checksum, buffer, start, end - start);
  }

  static long hash(CRC32C checksum, byte[] bytes, int from, int length) {
    checksum.reset();
    checksum.update(bytes, from, length);
    return Digest.mix(Digest.mix(length, checksum.getValue()), 0);
  }
}
