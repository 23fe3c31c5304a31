package io.zoneshift.jobs.format.geopackage;

import java.sql.PreparedStatement;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Inserts many rows with each statement. A row whose key is taken already is left out. */
final class BulkInsert {
  private static final int CELLS_PER_STATEMENT = 500;
  private static final int BYTES_PER_STATEMENT = 1 << 22;

  private final Database database;
  private final String table;
  private final int width;
  private final @Nullable Object[] cells;
  private final PreparedStatement full;
  private int count;
  private long bytes;
  private long inserted;

  /** Takes a table as SQL names it, perhaps with its columns. */
  BulkInsert(Database database, String table, int width) {
    this.database = database;
    this.table = table;
    this.width = width;
    cells = new Object[Math.max(1, CELLS_PER_STATEMENT / width) * width];
    full = prepare(cells.length);
  }

  private PreparedStatement prepare(int size) {
    String row = "(" + String.join(",", Collections.nCopies(width, "?")) + ")";
    String sql =
        "INSERT OR IGNORE INTO "
            + table
            + " VALUES "
            + String.join(",", Collections.nCopies(size / width, row));
    return database.call(own -> own.prepareStatement(sql));
  }

  void add(@Nullable Object... row) {
    for (Object cell : row) {
      cells[count++] = cell;
      bytes +=
          cell instanceof byte[] blob
              ? blob.length
              : cell instanceof String text ? text.length() : 0;
    }
    if (count == cells.length || bytes > BYTES_PER_STATEMENT) {
      flush();
    }
  }

  private void flush() {
    PreparedStatement statement = count == cells.length ? full : prepare(count);
    inserted +=
        database.call(
            own -> {
              for (int i = 0; i < count; i++) {
                statement.setObject(i + 1, cells[i]);
              }
              int rows = statement.executeUpdate();
              if (count < cells.length) {
                statement.close();
              }
              return rows;
            });
    count = 0;
    bytes = 0;
  }

  /** Gives the number of rows that went in. */
  long finish() {
    if (count > 0) {
      flush();
    }
    return database.call(
        own -> {
          full.close();
          return inserted;
        });
  }
}
