package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.excel.SheetReader.StoredRow;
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
import org.jspecify.annotations.Nullable;

/**
 * The table on one sheet. It is one split, as a packed part can be read only from its start.
 *
 * @param lastColumn the sheet's last that holds anything
 */
record SheetTable(
    InputFile file,
    String sheet,
    SheetHeading heading,
    int lastRow,
    int lastColumn,
    List<SheetColumn> columns)
    implements Split {
  boolean holds(StoredRow row) {
    return row.number() > heading.lastRow() && row.number() <= lastRow && !row.isBlank();
  }

  @Override
  public BatchReader open(Storage storage) throws IOException {
    Workbook book = Workbook.open(storage, file.path());
    SheetReader reader = new SheetReader(book, sheet);
    return new BatchReader() {
      private boolean ended;

      @Override
      public @Nullable Batch next() throws IOException {
        List<@Nullable Object[]> rows = new ArrayList<>();
        long[] origins = new long[Batch.MOST_ROWS];
        while (!ended && rows.size() < Batch.MOST_ROWS) {
          StoredRow row = reader.next();
          ended = row == null || row.number() >= lastRow;
          if (row != null && holds(row)) {
            origins[rows.size()] = Origin.of(file.number(), row.number());
            rows.add(columns.stream().map(column -> column.in(row.values())).toArray());
          }
        }
        return file.batchOf(
            rows.size(),
            Batch.ofRows(rows, columns.size()).columns(),
            row -> origins[row],
            Cells.NULLS);
      }

      @Override
      public void close() throws IOException {
        try (book) {
          reader.close();
        }
      }
    };
  }
}
