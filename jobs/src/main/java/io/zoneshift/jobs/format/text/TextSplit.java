package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * The rows that begin at {@code start}, on that line, and before {@code end}. A start of 0 is the
 * file's.
 */
record TextSplit(InputFile file, TextShape shape, long start, long end, long line)
    implements Split {
  private static final int BATCH_BYTES = 1 << 20;

  @Override
  public BatchReader open(Storage storage) throws IOException {
    FSDataInputStream in = storage.open(file.path());
    in.seek(start);
    RowScanner rows = start == 0 ? shape.rowsFromStart(in) : shape.rowsFrom(in, start, line);
    int width = shape.names().isEmpty() ? shape.pattern().width() : shape.names().size();
    List<List<@Nullable String>> cells = new ArrayList<>();
    long[] origins = new long[Batch.MOST_ROWS];
    @Nullable String[] malformed = new String[Batch.MOST_ROWS];
    List<Cells> columns = new ArrayList<>();
    IntStream.range(0, width)
        .forEach(
            i ->
                columns.add(
                    row ->
                        i < cells.get(row).size()
                            ? UTF8String.fromString(cells.get(row).get(i))
                            : null));
    columns.addAll(file.partitionCells());
    return new BatchReader() {
      private boolean ended;

      @Override
      public @Nullable Batch next() throws IOException {
        cells.clear();
        RecordScanner record = rows.record();
        long limit = record.offset() + BATCH_BYTES;
        while (!ended && cells.size() < Batch.MOST_ROWS && record.offset() < limit) {
          ended = !rows.next() || record.offset() >= end;
          if (!ended) {
            RowScanner.Row row = rows.row();
            origins[cells.size()] = Origin.of(file.number(), record.line());
            malformed[cells.size()] =
                row.malformed() || row.cells().size() != width ? record.text() : null;
            cells.add(row.cells());
          }
        }
        return cells.isEmpty()
            ? null
            : new Batch(
                cells.size(),
                columns,
                row -> origins[row],
                row -> UTF8String.fromString(malformed[row]));
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
