package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;

import io.zoneshift.jobs.format.Written;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sqlite.Function;

/**
 * Fills a table from the input's in one statement, in which functions give the spooled cells. The
 * spool has the rows in the order of their keys, but for the rejected ones.
 */
final class RowCopy {
  private final Database database;
  private final TableDesign design;
  private final SpoolReader spool;
  private final @Nullable Object[] row;
  private boolean pending;
  private @Nullable RuntimeException failure;

  RowCopy(Database database, TableDesign design, SpoolReader spool) {
    this.database = database;
    this.design = design;
    this.spool = spool;
    row = new Object[design.columns().size()];
  }

  void run(TableDesign.InputTable original, Written written) {
    boolean copying = written.copiedRows() > 0;
    // A call from SQLite costs about as much as its own work on a row, so the usual row gets one.
    boolean oneCall =
        copying && written.digest().rows() == original.rows() && design.spooled(true).length == 2;
    List<String> names = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < row.length; i++) {
      StoredColumn column = design.columns().get(i);
      TableShape.Declaration former = column.former();
      if (former != null && former.generated()) {
        continue;
      }
      names.add(quoted(column.name()));
      if (former == null || column.converted()) {
        cells.add(cell(i, oneCall));
      } else if (copying) {
        cells.add(quoted(former.name()));
      } else {
        // A cell that no flag has changed stays as it was stored.
        cells.add(
            "iif(%1$s IS +%2$s COLLATE BINARY, %3$s, %1$s)"
                .formatted(
                    cell(i, false), column.read().selecting(former.name()), quoted(former.name())));
      }
    }
    String key = quoted(original.shape().keyName().orElseThrow());
    define(
        "is_spooled",
        new Function() {
          @Override
          protected void xFunc() throws SQLException {
            pending = pending || advance();
            boolean same = pending && row[design.key()] instanceof Long own && own == value_long(0);
            pending &= !same;
            result(same ? 1 : 0);
          }
        });
    database.execute(
        "INSERT OR ABORT INTO main.%s (%s) SELECT %s FROM input.%s NOT INDEXED%s ORDER BY %s"
            .formatted(
                quoted(design.name()),
                String.join(", ", names),
                String.join(", ", cells),
                quoted(original.shape().name()),
                oneCall ? "" : " WHERE is_spooled(" + key + ")",
                key));
    if (failure != null) {
      throw failure;
    }
  }

  /** SQLite would keep only the words of a failure, so it is thrown afterwards. */
  private boolean advance() {
    try {
      return failure == null && spool.next(row);
    } catch (RuntimeException e) {
      failure = e;
      return false;
    }
  }

  private String cell(int column, boolean advances) {
    String name = "spooled_" + column;
    define(
        name,
        new Function() {
          @Override
          protected void xFunc() throws SQLException {
            Object value = advances && !advance() ? null : row[column];
            if (value instanceof byte[] bytes) {
              result(bytes);
            } else if (value instanceof String text) {
              result(text);
            } else if (value instanceof Long whole) {
              result(whole.longValue());
            } else if (value instanceof Double real) {
              result(real.doubleValue());
            }
          }
        });
    return name + "()";
  }

  private void define(String name, Function function) {
    database.call(
        own -> {
          Function.create(own, name, function);
          return function;
        });
  }
}
