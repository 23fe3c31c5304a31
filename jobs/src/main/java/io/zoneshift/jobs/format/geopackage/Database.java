package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.message.JobException;
import java.io.File;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;
import org.sqlite.SQLiteOpenMode;
import org.sqlite.core.Codes;

/**
 * A connection to SQLite that does not trust the file's schema, and whose errors are the user's
 * messages. For one thread at a time.
 */
final class Database implements AutoCloseable {
  private static final int STEPS_PER_CHECK = 100_000;
  // A join or a sort of all that a file holds takes far fewer steps of SQLite's machine.
  private static final long LEAST_STEPS = 20_000_000;
  private static final long STEPS_PER_BYTE = 50;
  private static final int LEAST_CELL_BYTES = 1 << 24;
  private static final Set<Integer> FAULTS_OF_MACHINE =
      Set.of(Codes.SQLITE_NOMEM, Codes.SQLITE_IOERR, Codes.SQLITE_FULL, Codes.SQLITE_CANTOPEN);

  private final SQLiteConnection connection;
  private final File file;
  private final String subject;

  /** Work that SQLite may refuse. */
  @FunctionalInterface
  interface SqlWork<R> {
    R run(SQLiteConnection connection) throws SQLException;
  }

  private Database(File file, boolean readOnly, String subject) {
    this.file = file;
    this.subject = subject;
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setOpenMode(SQLiteOpenMode.NOMUTEX);
    config.setOpenMode(SQLiteOpenMode.OPEN_URI);
    config.enableLoadExtension(false);
    config.setGetGeneratedKeys(false);
    try {
      // DriverManager would not see the driver under spark-submit's class loader.
      connection =
          (SQLiteConnection) config.createConnection("jdbc:sqlite:" + address(file, readOnly));
    } catch (SQLException e) {
      throw explain(e);
    }
    execute("PRAGMA trusted_schema = OFF");
    execute("PRAGMA cell_size_check = ON");
  }

  /** Takes no lock, and makes no file beside it. */
  static Database toRead(File file, String shown) {
    return new Database(file, true, shown + " can't be read as a GeoPackage");
  }

  /** A failure spoils the file, which is therefore one that is thrown away then. */
  static Database toWrite(File file, String subject) {
    Database database = new Database(file, false, subject);
    database.execute("PRAGMA journal_mode = OFF");
    database.execute("PRAGMA synchronous = OFF");
    database.execute("PRAGMA secure_delete = FAST");
    return database;
  }

  private static String address(File file, boolean readOnly) {
    return file.toPath().toUri().toASCIIString() + (readOnly ? "?mode=ro&immutable=1" : "");
  }

  /** Any name as an identifier. */
  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** Makes another's file readable under a name of ours. */
  void attach(Database other, String schema) {
    execute("ATTACH ? AS " + schema, address(other.file, true));
  }

  /** Ends what would take more time or memory than the file's size can explain, as a view may. */
  void boundWork() {
    long bytes = file.length();
    call(
        own -> {
          own.setLimit(
              SQLiteLimits.SQLITE_LIMIT_LENGTH,
              (int) Math.min(Integer.MAX_VALUE, LEAST_CELL_BYTES + bytes));
          ProgressHandler.setHandler(
              own,
              STEPS_PER_CHECK,
              new ProgressHandler() {
                private long left = LEAST_STEPS + STEPS_PER_BYTE * bytes;

                @Override
                protected int progress() {
                  left -= STEPS_PER_CHECK;
                  return left < 0 ? 1 : 0;
                }
              });
          return own;
        });
  }

  /** Runs only the text's first statement, whatever a file's schema has appended to it. */
  void execute(String sql, @Nullable Object... parameters) {
    rows(sql, parameters);
  }

  List<List<@Nullable Object>> rows(String sql, @Nullable Object... parameters) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      List<List<@Nullable Object>> rows = new ArrayList<>();
      ResultSet found = statement.execute() ? statement.getResultSet() : null;
      while (found != null && found.next()) {
        List<@Nullable Object> row = new ArrayList<>();
        while (row.size() < found.getMetaData().getColumnCount()) {
          row.add(found.getObject(row.size() + 1));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw explain(e);
    }
  }

  /** The same as text, in which NULL is empty. */
  List<List<String>> texts(String sql, @Nullable Object... parameters) {
    return rows(sql, parameters).stream()
        .map(row -> row.stream().map(cell -> Objects.toString(cell, "")).toList())
        .toList();
  }

  /** The first column of each row. */
  List<String> column(String sql, @Nullable Object... parameters) {
    return texts(sql, parameters).stream().map(row -> row.get(0)).toList();
  }

  /** The first cell, if there is one and it is a number. */
  Optional<Long> number(String sql, @Nullable Object... parameters) {
    return rows(sql, parameters).stream()
        .findFirst()
        .map(row -> row.get(0) instanceof Number own ? own.longValue() : null);
  }

  /** Those of a table or view of its own file; none if that is not there. */
  List<String> columnsOf(String table) {
    return column("SELECT name FROM pragma_table_xinfo(?, 'main')", table);
  }

  boolean has(String table) {
    return number(
            "SELECT 1 FROM main.sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE",
            table)
        .isPresent();
  }

  <R> R call(SqlWork<R> work) {
    try {
      return work.run(connection);
    } catch (SQLException e) {
      throw explain(e);
    }
  }

  JobException refusal(String cause) {
    return JobException.refused(subject + ": " + cause);
  }

  private JobException explain(SQLException failure) {
    int code = failure.getErrorCode() & 0xFF;
    // The driver puts SQLite's own words in brackets after its general ones.
    String words =
        String.valueOf(failure.getMessage()).replaceFirst("(?s)^\\[.*?\\((.*)\\)$", "$1");
    if (code == 0 || FAULTS_OF_MACHINE.contains(code)) {
      return JobException.failed(subject + ": " + words + ".", failure);
    }
    return refusal(
        switch (code) {
          case Codes.SQLITE_INTERRUPT ->
              "a view takes far more work than the file's size explains. Save it as a table, or choose another layer with --layer.";
          case Codes.SQLITE_CORRUPT -> "it is damaged (" + words + "). Get a new copy.";
          default -> words + ".";
        });
  }

  @Override
  public void close() {
    call(
        own -> {
          own.close();
          return own;
        });
  }
}
