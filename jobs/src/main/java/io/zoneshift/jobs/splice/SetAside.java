package io.zoneshift.jobs.splice;

import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.jobs.input.InputFile;
import io.zoneshift.jobs.parquet.ChunkStyle;
import io.zoneshift.jobs.parquet.FieldWriter;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.ParquetInput;
import io.zoneshift.jobs.parquet.ParquetOutput;
import io.zoneshift.jobs.parquet.RowSorter;
import io.zoneshift.jobs.runtime.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * The rejected rows of a piece, whole, in a file that is made only if there are any. Its fields are
 * the input's stored ones, those of its directories, and then a reject's own four.
 */
final class SetAside implements Closeable {
  private final Splicer splicer;
  private final Storage storage;
  private final Piece piece;
  private final ParquetInput in;
  private final MessageType schema;
  private @Nullable ParquetOutput out;
  private int group;
  private int field;
  private BitSet rows = new BitSet();

  SetAside(Splicer splicer, Storage storage, Piece piece, ParquetInput in) {
    this.splicer = splicer;
    this.storage = storage;
    this.piece = piece;
    this.in = in;
    schema = splicer.rejects().stored().type();
  }

  void startGroup(int number, BitSet rejected) throws IOException {
    group = number;
    rows = rejected;
    field = 0;
    if (out == null) {
      out =
          new ParquetOutput(
              storage,
              new Path(splicer.folders().scratch()),
              new Path(new Path(splicer.folders().rejects()), piece.outputName()),
              schema);
    }
    out.startGroup(rejected.cardinality());
  }

  /**
   * Takes the rejected rows of the group's next field, and gives the others to a writer if there is
   * one.
   */
  void deal(String name, @Nullable FieldWriter others) throws IOException {
    int count =
        others == null ? rows.length() : Math.toIntExact(in.groups().get(group).getRowCount());
    addField(
        writer ->
            RowSorter.deal(in.read(group, in.schema().getType(name)), count, rows, writer, others));
  }

  /** For a field that the piece's file lacks. */
  void addNulls() throws IOException {
    addField(writer -> writer.addNulls(rows.cardinality()));
  }

  /** Takes the status of each rejected row, in order. */
  void endGroup(byte[] statuses) throws IOException {
    for (String value : piece.file().partition().values()) {
      if (value.equals(InputFile.NULL_PARTITION)) {
        addNulls();
      } else {
        addField(writer -> rows.stream().forEach(row -> writer.addParsed(value)));
      }
    }
    addField(
        writer ->
            IntStream.range(0, statuses.length)
                .forEach(i -> writer.add(Status.ofCode(statuses[i]).label())));
    String file = piece.file().uri().toString();
    addField(writer -> rows.stream().forEach(row -> writer.add(file)));
    long before = in.groups().stream().limit(group).mapToLong(BlockMetaData::getRowCount).sum();
    addField(writer -> rows.stream().forEach(row -> writer.add(before + row + 1)));
    addNulls();
    requireNonNull(out).endGroup();
  }

  private void addField(Consumer<FieldWriter> filler) throws IOException {
    FieldWriter writer = requireNonNull(out).newField(schema.getType(field++), ChunkStyle.USUAL);
    filler.accept(writer);
    out.add(writer);
  }

  void commit() throws IOException {
    if (out != null) {
      Map<String, String> keys = splicer.rejects().metadata(in);
      keys.remove(Footer.GEO);
      out.commit(keys, in.createdBy());
    }
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }
}
