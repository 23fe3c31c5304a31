package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.ConcatenatedFile;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Gzip;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.text.Choices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.output.WriterOutputStream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Writes one file of text. Each split is encoded, and packed, as a part of its own, so that joining
 * them only copies bytes.
 *
 * @param shape with no names, which are the schema's
 * @param required how many cells reach to the last coordinate
 * @param counted whether the title's last line is the number of rows
 */
record TextSink(
    Spool spool,
    TextShape shape,
    StructType schema,
    int required,
    boolean escapeFormulas,
    boolean counted)
    implements Sink {
  private static final int BUFFER_BYTES = 1 << 16;

  @Override
  public String format() {
    return Choices.label(shape.kind());
  }

  @Override
  public boolean mayLackRows() {
    return shape.kind() != TextShape.Kind.BOUNDARY;
  }

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    return new LineWriter(this, spool.create(storage, split));
  }

  /** Takes UTF-8, and gives a stream the file's own bytes. */
  OutputStream encoding(OutputStream file) throws IOException {
    OutputStream packed = shape.gzipped() ? new GZIPOutputStream(file, BUFFER_BYTES) : file;
    Charset charset = shape.dialect().charset();
    return charset.equals(UTF_8)
        ? packed
        : WriterOutputStream.builder()
            .setWriter(new OutputStreamWriter(packed, charset.newEncoder()))
            .setCharset(UTF_8)
            .get();
  }

  JobException lacksACharacter(CharacterCodingException cause) {
    return JobException.refused(
        "The rows hold a character that %s lacks. Write Parquet, or text in UTF-8."
            .formatted(shape.dialect().encoding()),
        cause);
  }

  private List<@Nullable String> header() {
    List<@Nullable String> header = new ArrayList<>();
    for (String name : shape.hasHeader() ? schema.fieldNames() : new String[0]) {
      header.add(
          name.isEmpty() ? null : escapeFormulas && Formulas.isFormula(name) ? "'" + name : name);
    }
    return header;
  }

  /** All that comes before so many rows. */
  private byte[] top(long rows) throws IOException {
    List<String> top = new ArrayList<>(shape.title());
    // Rejects, or the rows of further files, change the count.
    if (counted) {
      top.set(top.size() - 1, Long.toString(rows));
    }
    if (shape.hasHeader()) {
      top.add(shape.dialect().join(header()));
    }
    top.addAll(shape.subtitle());
    return encoded(
        shape.dialect().byteOrderMark() ? String.valueOf(ByteOrderMark.UTF_BOM) : "", top);
  }

  private byte[] encoded(String start, List<String> lines) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = encoding(bytes)) {
      out.write(start.getBytes(UTF_8));
      for (String line : lines) {
        out.write((line + shape.dialect().lineEnd()).getBytes(UTF_8));
      }
    } catch (CharacterCodingException e) {
      throw lacksACharacter(e);
    }
    return bytes.toByteArray();
  }

  private ConcatenatedFile file(Written written) throws IOException {
    byte[] none = {};
    byte[] footer = shape.footer().isEmpty() ? none : encoded("", shape.footer());
    return new ConcatenatedFile(spool, written, top(written.digest().rows()), none, footer);
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    long checksum = file(written).write(storage);
    long escaped =
        written.escapedCells()
            + Stream.of(schema.fieldNames()).filter(name -> header().contains("'" + name)).count();
    return new Completed(
        checksum,
        escaped == 0
            ? List.of()
            : List.of(
                Words.counted(escaped, "cell")
                    + " gained an apostrophe, so that no spreadsheet runs it as a formula;"
                    + " --no-escape-formulas leaves such cells alone."));
  }

  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    return file(written).readBack(cluster, this::digest);
  }

  private Digest digest(InputStream part) throws IOException {
    InputStream in = Gzip.contentOf(part);
    Dialect dialect = shape.dialect();
    RecordScanner records =
        dialect.charset().equals(UTF_8)
            ? new RecordScanner(in, dialect.delimiter(), UTF_8, 0, 1)
            : RecordScanner.transcoding(in, dialect.delimiter(), dialect.charset());
    CRC32C checksum = new CRC32C();
    long rows = 0;
    long sum = 0;
    while (records.next()) {
      rows +=
          shape.kind() == TextShape.Kind.BOUNDARY && BoundaryHeader.isParcel(records.text())
              ? 0
              : 1;
      sum += records.hash(checksum);
    }
    return new Digest(rows, sum);
  }
}
