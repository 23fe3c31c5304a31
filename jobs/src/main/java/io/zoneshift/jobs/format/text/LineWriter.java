package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.ByteSearch;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.SpoolPart;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of one split into lines. A line's hash ties its coordinates to its other cells.
 */
final class LineWriter implements Sink.SplitWriter {
  // Words that read back as one last cell, and so need no quotes.
  private static final Pattern REMARK = Pattern.compile("(?U)\\p{L}[^\\s°]* [^\\r\\n]*\\S");

  private final TextSink sink;
  private final Dialect dialect;
  private final SpoolPart part;
  private final List<Function<Object, String>> texts;

  private final OutputStream out;
  private final CRC32C checksum = new CRC32C();
  private final byte[] lineEnd;
  private final boolean plain;
  // The lines of one batch.
  private byte[] lines = {};
  private int length;
  private List<@Nullable String> parcel = List.of();

  private long sum;
  private long escaped;

  LineWriter(TextSink sink, SpoolPart part) throws IOException {
    this.sink = sink;
    this.part = part;
    dialect = sink.shape().dialect();
    texts = Stream.of(sink.schema().fields()).map(field -> CellText.of(field.dataType())).toList();
    lineEnd = dialect.lineEnd().getBytes(UTF_8);
    plain = dialect.delimiter() != Dialect.BLANKS && sink.shape().kind() != TextShape.Kind.BOUNDARY;
    out = sink.encoding(part.out());
  }

  @Override
  public void write(Batch batch) throws IOException {
    part.count(batch);
    Texts[] columns = new Texts[texts.size()];
    Arrays.setAll(columns, i -> textsOf(batch.columns().get(i), batch.size(), texts.get(i)));
    for (int row = 0; row < batch.size(); row++) {
      if (!plain || !copyPlainRow(columns, row)) {
        writeRow(columns, row);
      }
    }
    try {
      out.write(lines, 0, length);
    } catch (CharacterCodingException e) {
      throw sink.lacksACharacter(e);
    }
    length = 0;
  }

  private static Texts textsOf(Cells cells, int size, Function<Object, String> text) {
    if (cells instanceof Texts ready) {
      return ready;
    }
    Texts.Appender column = new Texts.Appender(size, 1);
    for (int row = 0; row < size; row++) {
      Object value = cells.get(row);
      column.add(value == null ? null : text.apply(value));
    }
    return column.column(0, 1);
  }

  /** Writes a row whose cells need neither quotes nor an apostrophe, as most do; else false. */
  private boolean copyPlainRow(Texts[] columns, int row) {
    byte delimiter = (byte) dialect.delimiter();
    int at = length;
    for (Texts column : columns) {
      int start = column.start(row);
      int size = column.end(row) - start;
      byte[] to = room(at + size + lineEnd.length + Long.BYTES);
      if (start >= 0) {
        if (size == 0 || needsEscape(column.bytes, start, start + size)) {
          return false;
        }
        System.arraycopy(column.bytes, start, to, at, size);
        at += size;
      }
      to[at++] = delimiter;
    }
    if (ByteSearch.countSpecial(delimiter, lines, length, at) != columns.length) {
      return false;
    }
    endLine(at - 1);
    return true;
  }

  private boolean needsEscape(byte[] cell, int start, int end) {
    return sink.escapeFormulas()
        && Formulas.mayBeginWith(cell[start])
        && Formulas.isFormula(new String(cell, start, end - start, UTF_8));
  }

  private void writeRow(Texts[] columns, int row) {
    List<@Nullable String> cells = new ArrayList<>();
    for (Texts column : columns) {
      cells.add(Objects.toString(column.get(row), null));
    }
    if (sink.shape().kind() == TextShape.Kind.BOUNDARY) {
      // A land-boundary file is one split, so its parcels are whole here.
      int pointCells = cells.size() - BoundaryHeader.PARCEL_CELLS;
      List<@Nullable String> own = new ArrayList<>(cells.subList(pointCells, cells.size()));
      if (!own.equals(parcel)) {
        writeLine(String.valueOf(own.get(own.size() - 1)));
      }
      parcel = own;
      cells = cells.subList(0, pointCells);
    }
    writeLine(line(cells));
  }

  private void writeLine(String line) {
    byte[] bytes = line.getBytes(UTF_8);
    System.arraycopy(bytes, 0, room(length + bytes.length + lineEnd.length), length, bytes.length);
    endLine(length + bytes.length);
  }

  private byte[] room(int needed) {
    if (needed > lines.length) {
      lines = Arrays.copyOf(lines, 2 * needed);
    }
    return lines;
  }

  private void endLine(int end) {
    sum += RecordScanner.hash(checksum, lines, length, end - length);
    length = end;
    for (byte b : lineEnd) {
      lines[length++] = b;
    }
  }

  private String line(List<@Nullable String> cells) {
    for (int i = 0; sink.escapeFormulas() && i < cells.size(); i++) {
      if (Formulas.isFormula(cells.get(i))) {
        cells.set(i, "'" + cells.get(i));
        escaped++;
      }
    }
    if (dialect.delimiter() != Dialect.BLANKS || cells.size() <= sink.required()) {
      return dialect.join(cells);
    }
    int end = cells.size();
    String last = cells.get(end - 1);
    if (last != null && sink.shape().pattern().endsInRemark() && REMARK.matcher(last).matches()) {
      return dialect.join(cells.subList(0, end - 1)) + " " + last;
    }
    // Between blanks an empty cell would be a pair of quotes, so the last ones are left out.
    while (end > sink.required() && cells.get(end - 1) == null) {
      end--;
    }
    return dialect.join(cells.subList(0, end));
  }

  @Override
  public Written commit() throws IOException {
    try {
      out.close();
    } catch (CharacterCodingException e) {
      throw sink.lacksACharacter(e);
    }
    return part.commit(sum).withEscapedCells(escaped);
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
