package io.zoneshift.jobs.format.geopackage;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.Lossless;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A range of one file's table.
 *
 * @param firstRow the place of its first row in the table, from 1
 */
record TableSplit(
    InputFile file, TableShape shape, List<CellKind> kinds, KeyRange range, long firstRow)
    implements Split {
  Database database(Storage storage) throws IOException {
    Database database = new DatabaseFile(file.uri()).open(storage);
    if (shape.view()) {
      database.boundWork();
    }
    return database;
  }

  RowCursor cursor(Database database, KeyRange rows, List<Integer> columns) {
    return new RowCursor(
        database,
        rows,
        columns.stream().map(shape.names()::get).toList(),
        columns.stream().map(kinds::get).toList(),
        shape.srsId());
  }

  private List<Integer> allColumns() {
    return IntStream.range(0, kinds.size()).boxed().toList();
  }

  @Override
  public BatchReader open(Storage storage) throws IOException {
    return open(storage, allColumns());
  }

  /** Reads some columns, among them the key, and the others only for a row that is asked for. */
  BatchReader open(Storage storage, List<Integer> wanted) throws IOException {
    Database database = database(storage);
    try {
      return new RangeReader(database, wanted);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  private final class RangeReader implements BatchReader {
    private final Database database;
    private final List<Integer> wanted;
    private final RowCursor cursor;
    private long place = firstRow;

    RangeReader(Database database, List<Integer> wanted) {
      this.database = database;
      this.wanted = wanted;
      cursor = cursor(database, range, wanted);
    }

    @Override
    public @Nullable Batch next() {
      List<@Nullable Object[]> rows = cursor.next(Batch.MOST_ROWS);
      requireUtf8(rows);
      Map<Integer, @Nullable Object[]> wholeRows = new HashMap<>();
      List<Cells> columns = new ArrayList<>();
      for (int column : allColumns()) {
        int at = wanted.indexOf(column);
        columns.add(
            at >= 0
                ? row -> rows.get(row)[at]
                : row -> wholeRows.computeIfAbsent(row, own -> whole(rows.get(own)))[column]);
      }

      long first = Origin.of(file.number(), place);
      place += rows.size();
      return file.batchOf(rows.size(), columns, row -> first + row, Cells.NULLS);
    }

    /** SQLite stores any bytes as text. The columns that it copies itself are not read here. */
    private void requireUtf8(List<@Nullable Object[]> rows) {
      for (int row = 0; row < rows.size(); row++) {
        @Nullable Object[] cells = rows.get(row);
        for (int at = 0; at < cells.length; at++) {
          if (cells[at] instanceof UTF8String text && Lossless.text(text.getBytes()) == null) {
            throw database.refusal(
                "row %d of '%s' has text in '%s' that is not UTF-8. Correct that cell."
                    .formatted(place + row, shape.name(), shape.names().get(wanted.get(at))));
          }
        }
      }
    }

    private @Nullable Object[] whole(@Nullable Object[] some) {
      long key = (Long) requireNonNull(some[wanted.indexOf(shape.key())]);
      try (RowCursor one = cursor(database, range.between(key, key), allColumns())) {
        return one.next(1).stream()
            .findFirst()
            .orElseThrow(() -> database.refusal("it is damaged, as its keys are out of order."));
      }
    }

    @Override
    public void close() {
      database.close();
    }
  }
}
