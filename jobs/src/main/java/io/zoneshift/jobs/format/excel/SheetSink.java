package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.SpoolPart;
import io.zoneshift.jobs.format.SpooledLayer;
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
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** One sheet of an output. Tasks stage its values, and the driver makes the workbook of them. */
record SheetSink(Spool spool, List<StagedColumn> columns, WorkbookWriter writer) implements Sink {
  private static final int LONGEST_CELL = 32_767;
  private static final int BUFFER_BYTES = 1 << 16;

  @Override
  public String format() {
    return SheetLayer.FORMAT;
  }

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    SpoolPart part = spool.create(storage, split);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(part.out(), BUFFER_BYTES));
    List<Function<Object, SheetValue>> forms =
        columns.stream().map(column -> SheetValue.from(column.type())).toList();
    return new SplitWriter() {
      private long hashes;

      @Override
      public void write(Batch batch) throws IOException {
        part.count(batch);
        NewWorkbook.requireRoom(part.rows() - 1);
        for (int row = 0; row < batch.size(); row++) {
          long place = Origin.place(batch.origin(row));
          List<@Nullable SheetValue> values = new ArrayList<>(forms.size());
          for (int i = 0; i < forms.size(); i++) {
            Object cell = batch.columns().get(i).get(row);
            values.add(cell == null ? null : requireShort(forms.get(i).apply(cell), i, place));
          }
          new StagedRow(place, values).write(out);
          hashes += hashOf(values::get);
        }
      }

      @Override
      public Written commit() throws IOException {
        out.close();
        return part.commit(hashes);
      }

      @Override
      public void close() throws IOException {
        part.close();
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
  private long hashOf(IntFunction<@Nullable SheetValue> values) {
    long hash = 0;
    for (int i = 0; i < columns.size(); i++) {
      hash = columns.get(i).isConverted() ? SheetValue.mix(hash, values.apply(i)) : hash;
    }
    return hash;
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    List<String> notes = new ArrayList<>();
    long crc32c = pack(storage, List.of(new SpooledLayer(this, written, notes::add)));
    return new Completed(crc32c, notes);
  }

  @Override
  public void completeAll(Storage storage, List<SpooledLayer> layers) throws IOException {
    pack(storage, layers);
  }

  /** Writes the workbook, and gives its checksum. */
  private long pack(Storage storage, List<SpooledLayer> layers) throws IOException {
    CRC32C checksum = new CRC32C();
    try (Draft draft = spool.staging().draft(storage, spool.staging().path())) {
      try (ZipOutputStream out =
          new ZipOutputStream(
              new BufferedOutputStream(
                  new CheckedOutputStream(draft.create(), checksum), BUFFER_BYTES))) {
        out.setLevel(Deflater.BEST_SPEED);
        writer.write(storage, layers, out);
      }
      draft.commit();
    }
    return checksum.getValue();
  }

  static WorkbookWriter writerOf(SpooledLayer layer) {
    return ((SheetSink) layer.sink()).writer;
  }

  /**
   * Hands a layer's staged rows to what writes its sheet and gives notes, and then deletes them.
   */
  static void drain(Storage storage, SpooledLayer layer, IOFunction<StagedRows, List<String>> sheet)
      throws IOException {
    SheetSink sink = (SheetSink) layer.sink();
    Written written = layer.written();
    try (StagedRows rows =
        new StagedRows(
            sink.spool.openAll(storage, written), written.digest().rows(), sink.columns.size())) {
      layer.perform(() -> sheet.apply(rows));
    }
    sink.spool.deleteAll(storage, written);
  }

  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    Digest digest = Digest.EMPTY;
    try (Workbook book = Workbook.open(cluster.storage(), spool.staging().path());
        SheetReader reader = new SheetReader(book, writer.sheet())) {
      for (StoredRow row; (row = reader.next()) != null; ) {
        Map<Integer, SheetValue> values = row.values();
        if (writer.holds(row)) {
          digest = digest.plus(new Digest(1, hashOf(column -> values.get(writer.placeOf(column)))));
        }
      }
      reader.xml.finish();
    }
    return digest;
  }
}
