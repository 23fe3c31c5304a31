package io.zoneshift.jobs.format.geopackage;

import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.CoreStatement;
import org.sqlite.core.DB;

/**
 * Reads some columns of a range as Spark's values. It calls the driver's own layer over SQLite, as
 * JDBC's would more than double the native calls for a cell.
 */
final class RowCursor implements AutoCloseable {
  private static final int BATCH_BYTES = 1 << 22;

  private final Database database;
  private final CoreStatement statement;
  private final CellKind[] kinds;
  private final int srsId;
  private final boolean utf8;
  private boolean ended;
  private long bytes;

  RowCursor(
      Database database, KeyRange range, List<String> names, List<CellKind> kinds, int srsId) {
    this.database = database;
    this.kinds = kinds.toArray(CellKind[]::new);
    this.srsId = srsId;
    utf8 = database.column("PRAGMA encoding").contains("UTF-8");
    List<String> cells =
        IntStream.range(0, names.size())
            .mapToObj(i -> kinds.get(i).selecting(names.get(i)))
            .toList();
    String query = range.select(cells.isEmpty() ? List.of("1") : cells);
    statement = (CoreStatement) database.call(own -> own.prepareStatement(query));
  }

  boolean hasEnded() {
    return ended;
  }

  /** Up to so many rows, and fewer if they are large; none at the end. */
  List<@Nullable Object[]> next(int most) {
    return database.call(
        own -> statement.pointer.safeRun((sqlite, query) -> read(sqlite, query, most)));
  }

  private List<@Nullable Object[]> read(DB sqlite, long query, int most) throws SQLException {
    List<@Nullable Object[]> rows = new ArrayList<>(most);
    for (bytes = 0; !ended && rows.size() < most && bytes < BATCH_BYTES; ) {
      int outcome = sqlite.step(query);
      if (outcome == Codes.SQLITE_ROW) {
        rows.add(row(sqlite, query));
      } else if (outcome == Codes.SQLITE_DONE) {
        ended = true;
      } else {
        sqlite.throwex(outcome);
      }
    }
    return rows;
  }

  private @Nullable Object[] row(DB sqlite, long query) throws SQLException {
    @Nullable Object[] row = new Object[kinds.length];
    for (int i = 0; i < row.length; i++) {
      row[i] =
          switch (kinds[i]) {
            case BOOLEAN, BYTE, SHORT, INT, LONG -> whole(sqlite, query, i);
            case FLOAT, DOUBLE -> real(sqlite, query, i);
            case DATE, INSTANT -> time(kinds[i], sqlite.column_text(query, i));
            case TEXT, MIXED ->
                utf8
                    ? UTF8String.fromBytes(blob(sqlite, query, i))
                    : UTF8String.fromString(sqlite.column_text(query, i));
            case BYTES -> blob(sqlite, query, i);
            case GEOMETRY -> {
              byte[] blob = blob(sqlite, query, i);
              yield blob == null ? null : GeometryBlob.toWkb(blob, srsId);
            }
          };
    }
    return row;
  }

  /** NULL is read as 0, so only a 0 takes a second call. */
  private @Nullable Object whole(DB sqlite, long query, int column) throws SQLException {
    long value = sqlite.column_long(query, column);
    if (value == 0 && sqlite.column_type(query, column) == Codes.SQLITE_NULL) {
      return null;
    }
    return switch (kinds[column]) {
      case BOOLEAN -> value != 0;
      case BYTE -> (byte) value;
      case SHORT -> (short) value;
      case INT -> (int) value;
      default -> value;
    };
  }

  private @Nullable Object real(DB sqlite, long query, int column) throws SQLException {
    double value = sqlite.column_double(query, column);
    if (value == 0 && sqlite.column_type(query, column) == Codes.SQLITE_NULL) {
      return null;
    }
    return kinds[column] == CellKind.FLOAT ? (Object) (float) value : (Object) value;
  }

  private @Nullable Object time(CellKind kind, @Nullable String text) {
    if (text == null) {
      return null;
    }
    try {
      return kind == CellKind.DATE
          ? (Object) (int) LocalDate.parse(text).toEpochDay()
          : (Object) (Instant.parse(text).toEpochMilli() * 1000);
    } catch (DateTimeException e) {
      throw database.refusal("'" + text + "' is no " + kind.declaration + ".");
    }
  }

  private byte @Nullable [] blob(DB sqlite, long query, int column) throws SQLException {
    byte[] blob = sqlite.column_blob(query, column);
    bytes += blob == null ? 0 : blob.length;
    return blob;
  }

  @Override
  public void close() {
    database.call(own -> statement.pointer.close());
  }
}
