package io.zoneshift.jobs.heading;

import io.zoneshift.jobs.message.JobException;
import java.util.List;
import java.util.stream.IntStream;

/** Holds the rules for the names of columns that text and sheets share. */
public final class TableNames {
  private TableNames() {}

  /** Names by which a table with no header can be shown, but not converted. */
  public static List<String> placeholders(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> "column_" + i).toList();
  }

  /** Refuses a table whose columns are not those of the input's first. */
  public static void requireSame(
      String table, List<String> names, String firstTable, List<String> firstNames) {
    if (!names.equals(firstNames)) {
      throw JobException.refused(
          "%s has the columns %s, but %s has %s. Convert them one at a time."
              .formatted(table, names, firstTable, firstNames));
    }
  }
}
