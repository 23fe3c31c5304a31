package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.RowScanner;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Rows at even steps through a file of unknown length, since a sorted file's first are alike. */
final class TextSample {
  private static final int SAMPLED_CHARACTERS = 40;
  private final int most;
  private final Map<Long, List<String>> rows = new TreeMap<>();
  private long offered;
  private long step = 1;

  TextSample(int most) {
    this.most = most;
  }

  /** Takes the next row, which is read only if it is wanted. */
  void offer(Supplier<RowScanner.Row> next) {
    long number = offered++;
    if (number % step == 0) {
      RowScanner.Row row = next.get();
      if (!row.malformed()) {
        rows.put(number, cellsOf(row));
      }
    }
    if (rows.size() > most) {
      // An odd step keeps clear of the rhythm of rows that come in pairs or fours.
      step *= 3;
      rows.keySet().removeIf(kept -> kept % step != 0);
    }
  }

  /** Cut short, with the empty string for NULL. */
  static List<String> cellsOf(RowScanner.Row row) {
    return row.cells().stream()
        .map(
            cell ->
                cell == null ? "" : cell.substring(0, Math.min(cell.length(), SAMPLED_CHARACTERS)))
        .toList();
  }

  List<List<String>> rows() {
    return List.copyOf(rows.values());
  }

  /** How many rows the file has had so far. */
  long offered() {
    return offered;
  }
}
