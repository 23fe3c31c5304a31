package io.zoneshift.jobs.format.parquet;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Splices one split into the output, a row group at a time. The columns that stay are copied as
 * bytes, unless a row is rejected: then that group alone is decoded, to set the row aside.
 */
final class SplicedSplit implements Closeable {
  private final Splicer splicer;
  private final Storage storage;
  private final int number;
  private final InputFile file;
  private final ParquetInput in;
  private final MessageType schema;
  private final MessageType rejectSchema;
  private final List<OutputColumn> columns;
  private final ParquetOutput out;
  private final GeoExtents extents;
  private final int storedCount;
  private @Nullable ParquetOutput aside;
  private Digest digest = Digest.EMPTY;
  private long copiedRows;

  // Of the row group at hand: the writers by their columns, and the rejected rows.
  private final Map<Integer, NewField> rewritten = new HashMap<>();
  private final List<NewField> ofRejects = new ArrayList<>();
  private final Map<Integer, NewField> rejectedArrows = new HashMap<>();
  private final BitSet rejected = new BitSet();

  SplicedSplit(Splicer splicer, Storage storage, int number, ParquetInput in) throws IOException {
    this.splicer = splicer;
    this.storage = storage;
    this.number = number;
    this.in = in;
    file = splicer.splits().get(number).file();
    schema = splicer.output().stored().type();
    rejectSchema = splicer.rejects().stored().type();
    columns = splicer.columns().all();
    storedCount = splicer.input().size() - file.partition().size();
    extents =
        new GeoExtents(splicer.sink().geo(), splicer.columns().names(), splicer.sink().isJoined());
    out =
        new ParquetOutput(
            splicer.sink().draft(storage, file.partitionFolders(), number, ""), schema, extents);
  }

  Written run(Function<Batch, SiftedRows> converter) throws IOException {
    RowGroups own = splicer.splits().get(number);
    long before = 0;
    for (int group = 0; group < own.end(); group++) {
      int rows = Math.toIntExact(in.groups().get(group).getRowCount());
      if (group >= own.first() && rows > 0) {
        convert(group, rows, Origin.of(file.number(), before + 1), converter);
        write(group, rows);
      }
      before += rows;
    }
    if (aside != null) {
      aside.end(splicer.rejects().metadata(in), in.createdBy());
      aside.commit();
    }
    out.end(splicer.output().metadata(in), in.createdBy());
    out.commit();
    List<Written.Part> parts =
        splicer.sink().isJoined() ? List.of(new Written.Part(0, number, 0)) : List.of();
    return new Written(digest, parts, copiedRows);
  }

  private void convert(int group, int rows, long origin, Function<Batch, SiftedRows> converter)
      throws IOException {
    rewritten.clear();
    ofRejects.clear();
    rejectedArrows.clear();
    rejected.clear();
    List<Integer> read = new ArrayList<>(splicer.examined());
    for (int i = 0; i < columns.size(); i++) {
      OutputColumn column = columns.get(i);
      if (!stays(column)) {
        boolean converted = column.content() != OutputColumn.Content.TILE;
        Type stored = schema.getType(column.name());
        rewritten.put(i, out.newField(stored, column.field(), style(group, column), converted));
      }
      boolean decoded =
          splicer.arrows().contains(column.source())
              || (stays(column) && extents.measured().contains(column.name()));
      if (decoded && !read.contains(column.source())) {
        read.add(column.source());
      }
    }
    FlatColumns flat = in.flat(group, read.stream().map(this::nameOf).toList());
    List<Cells> cells = new ArrayList<>(Collections.nCopies(storedCount, Cells.NULLS));
    cells.addAll(PartitionColumns.cells(file, splicer.input()));
    for (int at = 0; at < rows; at += Batch.MOST_ROWS) {
      int size = Math.min(Batch.MOST_ROWS, rows - at);
      long first = origin + at;
      List<Cells> found = flat.read(size);
      IntStream.range(0, read.size()).forEach(i -> cells.set(read.get(i), found.get(i)));
      take(converter.apply(new Batch(size, cells, row -> first + row, Cells.NULLS)), at);
    }
  }

  private boolean stays(OutputColumn column) {
    return column.content() == OutputColumn.Content.COPY
        && !splicer.arrows().contains(column.source());
  }

  private void take(SiftedRows sifted, int at) throws IOException {
    Batch accepted = sifted.accepted();
    OptionalLong place =
        OptionalLong.of(splicer.sink().placeOf(number, digest.rows(), at - rejected.cardinality()));
    digest = digest.plus(Digest.of(accepted.columns(splicer.proved()), accepted.size(), place));
    extents.add(accepted);
    for (Map.Entry<Integer, NewField> writer : rewritten.entrySet()) {
      writer.getValue().add(accepted.columns().get(writer.getKey()), accepted.size());
    }
    if (sifted.rejectedRows().length == 0) {
      return;
    }
    IntStream.of(sifted.rejectedRows()).forEach(row -> rejected.set(at + row));
    if (aside == null) {
      aside =
          new ParquetOutput(
              splicer.rejectSink().draft(storage, List.of(), number, ""),
              rejectSchema,
              new GeoExtents(null, List.of(), false));
    }
    for (int arrow : splicer.arrows()) {
      rejectedArrows
          .computeIfAbsent(arrow, this::rejectWriter)
          .add(sifted.rejected().columns().get(arrow), sifted.rejected().size());
    }
    for (int i = storedCount; i < rejectSchema.getFieldCount(); i++) {
      if (ofRejects.size() == i - storedCount) {
        ofRejects.add(rejectWriter(i));
      }
      ofRejects
          .get(i - storedCount)
          .add(sifted.rejected().columns().get(i), sifted.rejected().size());
    }
  }

  private void write(int group, int rows) throws IOException {
    int kept = rows - rejected.cardinality();
    if (kept > 0) {
      out.startGroup(kept);
    }
    if (kept < rows) {
      requireNonNull(aside).startGroup(rows - kept);
    }
    for (int i = 0; i < columns.size(); i++) {
      if (schema.containsField(columns.get(i).name())) {
        write(group, rows, i);
      }
    }
    if (kept > 0) {
      out.endGroup();
    }
    if (kept < rows) {
      for (NewField field : ofRejects) {
        requireNonNull(aside).add(field);
      }
      requireNonNull(aside).endGroup();
    } else {
      copiedRows += rows;
    }
  }

  /** Writes one column of the output, and the rejects' column of the same place. */
  private void write(int group, int rows, int index) throws IOException {
    OutputColumn column = columns.get(index);
    int kept = rows - rejected.cardinality();
    boolean held = column.source() >= 0 && in.schema().containsField(nameOf(column.source()));
    boolean stays = stays(column);
    if (stays && held && kept == rows && column.name().equals(nameOf(column.source()))) {
      out.copy(in, group, column.name());
      return;
    }
    FieldWriter others =
        stays
            ? out.newCopy(schema.getType(column.name()), column.field(), style(group, column))
            : null;
    NewField arrow = rejectedArrows.get(index);
    FieldWriter setAside =
        kept < rows && index < storedCount && arrow == null ? rejectWriter(index) : null;
    if (held && (others != null || setAside != null)) {
      List<ColumnReader> leaves = in.read(group, in.schema().getType(nameOf(column.source())));
      RowSifter.sift(leaves, others == null ? rejected.length() : rows, rejected, setAside, others);
    } else {
      Optional.ofNullable(others).ifPresent(writer -> writer.addNulls(kept));
      Optional.ofNullable(setAside).ifPresent(writer -> writer.addNulls(rows - kept));
    }
    NewField ofRejected = arrow == null ? setAside : arrow;
    if (ofRejected != null) {
      requireNonNull(aside).add(ofRejected);
    }
    if (kept > 0) {
      out.add(others == null ? requireNonNull(rewritten.get(index)) : others);
    }
  }

  private FieldWriter rejectWriter(int index) {
    return requireNonNull(aside)
        .newCopy(
            rejectSchema.getType(index),
            splicer.columns().rejects().fields()[index],
            ChunkStyle.USUAL);
  }

  private String nameOf(int inputColumn) {
    return splicer.input().fields()[inputColumn].name();
  }

  private ChunkStyle style(int group, OutputColumn column) {
    return column.source() >= 0 && in.schema().containsField(nameOf(column.source()))
        ? in.style(group, nameOf(column.source()))
        : ChunkStyle.USUAL;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (aside != null) {
        aside.close();
      }
    }
  }
}
