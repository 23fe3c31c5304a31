package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a text file from the offset {@code start}, which is on that line, up to {@code
 * end}. A start of 0 includes the title and the header, which are passed over.
 */
record TextSplit(InputFile file, TextShape shape, long start, long end, long line)
    implements Split {
  private static final int BATCH_BYTES = 1 << 20;
  private static final int BATCH_CELLS = 1 << 18;

  @Override
  public BatchReader open(Storage storage) throws IOException {
    FSDataInputStream in = storage.open(file.path());
    try {
      in.seek(start);
      return new RowReader(
          in, start == 0 ? shape.rowsFromStart(in) : shape.rowsFrom(in, start, line));
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private final class RowReader implements BatchReader {
    private final InputStream in;
    private final RowScanner rows;
    private final int width =
        shape.names().isEmpty() ? shape.pattern().width() : shape.names().size();
    private final Texts.Appender cells = new Texts.Appender(0, 0);
    private final long[] origins = new long[Batch.MOST_ROWS];
    private final Map<Integer, String> malformed = new HashMap<>();
    private boolean ended;

    RowReader(InputStream in, RowScanner rows) {
      this.in = in;
      this.rows = rows;
    }

    @Override
    public @Nullable Batch next() throws IOException {
      cells.clear();
      malformed.clear();
      long limit = rows.record().offset() + BATCH_BYTES;
      int size = 0;
      while (size < Batch.MOST_ROWS
          && cells.size() < BATCH_CELLS
          && rows.record().offset() < limit
          && add(size)) {
        size++;
      }
      return file.batchOf(
          size,
          IntStream.range(0, width).<Cells>mapToObj(i -> cells.column(i, width)).toList(),
          row -> origins[row],
          malformed.isEmpty() ? Cells.NULLS : row -> UTF8String.fromString(malformed.get(row)));
    }

    /** Reads a row into that place of the batch; false at the end. */
    private boolean add(int place) throws IOException {
      RecordScanner record = rows.record();
      ended = ended || !rows.next() || record.offset() >= end;
      if (ended) {
        return false;
      }
      origins[place] = Origin.of(file.number(), record.line());
      if (!rows.copyPlainRow(cells, width)) {
        RowScanner.Row row = rows.row();
        if (row.malformed() || row.cells().size() != width) {
          malformed.put(place, record.text());
        }
        for (int i = 0; i < width; i++) {
          cells.add(i < row.cells().size() ? row.cells().get(i) : null);
        }
      }
      return true;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
