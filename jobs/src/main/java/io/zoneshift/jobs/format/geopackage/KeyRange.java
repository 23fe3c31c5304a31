package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table from one key to another.
 *
 * @param key null for all rows of a table or view that has none
 */
record KeyRange(String table, @Nullable String key, long first, long last) implements Serializable {
  private static final long FEWEST_KEYS = 10_000;

  /** Cuts a table into at most so many, unless they would be small. */
  static List<KeyRange> forTasks(Database database, TableShape shape, long most) {
    return cut(database, shape, most, FEWEST_KEYS);
  }

  /** Cuts a table into at most so many, each of about the same number of keys or of the fewest. */
  static List<KeyRange> cut(Database database, TableShape shape, long most, long fewestKeys) {
    String key = shape.keyName().orElse(null);
    List<KeyRange> ranges = new ArrayList<>();
    long from = Long.MIN_VALUE;
    if (key != null) {
      String end = "SELECT %s(" + quoted(key).replace("%", "%%") + ") FROM %s";
      long least = database.number(end.formatted("min", quoted(shape.name()))).orElse(0L);
      long greatest = database.number(end.formatted("max", quoted(shape.name()))).orElse(0L);
      long step =
          Math.max(fewestKeys, (long) (((double) greatest - (double) least) / (double) most) + 1);
      for (long next = least;
          ranges.size() + 1 < most
              && next < greatest
              && Long.compareUnsigned(greatest - next, step) >= 0; ) {
        next += step;
        ranges.add(new KeyRange(shape.name(), key, from, next - 1));
        from = next;
      }
    }
    ranges.add(new KeyRange(shape.name(), key, from, Long.MAX_VALUE));
    return ranges;
  }

  KeyRange between(long from, long to) {
    return new KeyRange(table, key, from, to);
  }

  /** The query of some expressions, in the order of the keys. */
  String select(List<String> expressions) {
    return "SELECT "
        + String.join(", ", expressions)
        + " FROM "
        + quoted(table)
        + (key == null
            ? " NOT INDEXED"
            : " NOT INDEXED WHERE %1$s BETWEEN %2$s AND %3$s ORDER BY %1$s"
                .formatted(quoted(key), first, last));
  }
}
