package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.storage.Draft;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the rows of one split into lines. A line's hash ties its coordinates to its other cells.
 */
final class LineWriter implements Sink.SplitWriter {
  // Words that read back as one last cell, and so need no quotes.
  private static final Pattern REMARK = Pattern.compile("(?U)\\p{L}[^\\s°]* [^\\r\\n]*\\S");

  private final TextSink sink;
  private final Dialect dialect;
  private final Draft draft;
  private final int split;
  private final List<Function<Object, String>> texts;
  private final FSDataOutputStream file;
  private final OutputStream out;
  private final CRC32C checksum = new CRC32C();
  private List<@Nullable String> parcel = List.of();
  private long origin;
  private long rows;
  private long sum;
  private long escaped;

  LineWriter(TextSink sink, Draft draft, int split) throws IOException {
    this.sink = sink;
    this.draft = draft;
    this.split = split;
    dialect = sink.shape().dialect();
    texts = Stream.of(sink.schema().fields()).map(field -> CellText.of(field.dataType())).toList();
    file = draft.create();
    out = sink.encoding(file);
  }

  @Override
  public void write(Batch batch) throws IOException {
    origin = rows == 0 ? batch.origin(0) : origin;
    rows += batch.size();
    for (int row = 0; row < batch.size(); row++) {
      List<@Nullable String> cells = new ArrayList<>();
      for (int i = 0; i < texts.size(); i++) {
        Object value = batch.columns().get(i).get(row);
        cells.add(value == null ? null : texts.get(i).apply(value));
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
  }

  private void writeLine(String line) throws IOException {
    byte[] bytes = line.getBytes(UTF_8);
    sum += RecordScanner.hash(checksum, bytes, 0, bytes.length);
    try {
      out.write(bytes);
      out.write(dialect.lineEnd().getBytes(UTF_8));
    } catch (CharacterCodingException e) {
      throw sink.lacksACharacter(e);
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
    draft.commit();
    // Another attempt's part may be the one that stands.
    long bytes = draft.storage().status(draft.target()).orElseThrow().getLen();
    return new Written(
        new Digest(rows, sum), List.of(new Written.Part(origin, split, bytes)), 0, escaped);
  }

  @Override
  public void close() throws IOException {
    try (draft) {
      file.close();
    }
  }
}
