package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.format.excel.SheetReader.StoredRow;
import io.zoneshift.jobs.format.excel.StagedRows.StagedRow;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Draft;
import io.zoneshift.jobs.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One sheet of an output. Tasks stage its values, and the driver makes the workbook of them. */
record SheetSink(Staging staging, List<StagedColumn> columns, WorkbookWriter writer)
    implements Sink {
  private static final int LONGEST_CELL = 32_767;
  private static final int BUFFER_BYTES = 1 << 16;

  @Override
  public String format() {
    return SheetLayer.FORMAT;
  }

  private Path part(int split) {
    return new Path(new Path(staging.drafts()), "cells-" + split);
  }

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    Draft draft = staging.draft(storage, part(split));
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(draft.create(), BUFFER_BYTES));
    List<Function<Object, SheetValue>> forms =
        columns.stream().map(column -> SheetValue.from(column.type())).toList();
    return new SplitWriter() {
      private Digest digest = Digest.EMPTY;
      private long origin;

      @Override
      public void write(Batch batch) throws IOException {
        origin = digest.rows() == 0 ? batch.origin(0) : origin;
        NewWorkbook.requireRoom(digest.rows() + batch.size() - 1);
        for (int row = 0; row < batch.size(); row++) {
          long place = Origin.place(batch.origin(row));
          List<@Nullable SheetValue> values = new ArrayList<>(forms.size());
          for (int i = 0; i < forms.size(); i++) {
            Object cell = batch.columns().get(i).get(row);
            values.add(cell == null ? null : requireShort(forms.get(i).apply(cell), i, place));
          }
          new StagedRow(place, values).write(out);
          digest = digest.plus(digestOf(values::get));
        }
      }

      @Override
      public Written commit() throws IOException {
        out.writeLong(StagedRows.END);
        out.close();
        draft.commit();
        return new Written(digest, List.of(new Written.Part(origin, split, out.size())), 0, 0);
      }

      @Override
      public void close() throws IOException {
        try (draft) {
          out.close();
        }
      }
    };
  }

  private SheetValue requireShort(SheetValue value, int column, long place) {
    if (value.text().length() > LONGEST_CELL) {
      throw JobException.refused(
          "The column '%s' has %s characters in row %d, and a cell of a workbook holds 32,767. Write another format, such as CSV or Parquet."
              .formatted(columns.get(column).name(), Words.grouped(value.text().length()), place));
    }
    return value;
  }

  /** Of one row, by its converted cells. */
  private Digest digestOf(IntFunction<@Nullable SheetValue> values) {
    long hash = 0;
    for (int i = 0; i < columns.size(); i++) {
      hash = columns.get(i).isConverted() ? SheetValue.mix(hash, values.apply(i)) : hash;
    }
    return new Digest(1, hash);
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    Path target = staging.path();
    List<Path> parts = written.partsInOrder().stream().map(own -> part(own.split())).toList();
    CRC32C checksum = new CRC32C();
    List<String> notes;
    try (Draft draft = staging.draft(storage, target)) {
      try (StagedRows rows = new StagedRows(storage, parts, columns.size());
          ZipOutputStream out =
              new ZipOutputStream(
                  new BufferedOutputStream(
                      new CheckedOutputStream(draft.create(), checksum), BUFFER_BYTES))) {
        out.setLevel(Deflater.BEST_SPEED);
        notes =
            writer.write(
                storage,
                storage.exists(target) ? Optional.of(target) : Optional.empty(),
                rows,
                out);
      }
      storage.delete(target);
      draft.commit();
    }
    for (Path part : parts) {
      storage.delete(part);
    }
    return new Completed(checksum.getValue(), notes);
  }

  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    Digest digest = Digest.EMPTY;
    try (Workbook book = Workbook.open(cluster.storage(), staging.path());
        SheetReader reader = new SheetReader(book, writer.sheetIn(book))) {
      for (StoredRow row; (row = reader.next()) != null; ) {
        Map<Integer, SheetValue> values = row.values();
        if (writer.holds(row)) {
          digest = digest.plus(digestOf(column -> values.get(writer.placeOf(column))));
        }
      }
      reader.xml.finish();
    }
    return digest;
  }
}
