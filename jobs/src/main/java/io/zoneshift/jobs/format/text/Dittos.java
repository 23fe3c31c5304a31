package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.heading.RowPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells ditto marks, which are cells of one quote, from the quotes around a cell. */
final class Dittos {
  private final RowPattern pattern;
  private final Pattern cell;

  Dittos(char delimiter, RowPattern pattern) {
    this.pattern = pattern;
    cell =
        Pattern.compile(
            "\"(?! *%1$s)(?<quoted>(?:[^\"]++|\"\")*+)\"(?=%1$s|$)|[^%1$s]*+"
                .formatted("\\x{" + Integer.toHexString(delimiter) + "}"));
  }

  /** The cells of one line that has ditto marks, and no other quote that is left open. */
  Optional<List<@Nullable String>> cells(String line) {
    List<MatchResult> found = split(line);
    return found.stream().anyMatch(Dittos::isMark)
            && found.stream()
                .allMatch(
                    one -> isMark(one) || one.group(1) != null || !one.group().startsWith("\""))
        ? Optional.of(values(found))
        : Optional.empty();
  }

  /** How many lines of a record would each be a row, were its quotes not honoured. */
  long rowsIn(String record) {
    return record
        .lines()
        .map(this::split)
        .filter(
            found ->
                pattern.holdsPoint(values(found))
                    || (found.stream().anyMatch(Dittos::isMark)
                        && pattern.isReachedBy(values(found))))
        .count();
  }

  private List<MatchResult> split(String line) {
    List<MatchResult> found = new ArrayList<>();
    Matcher next = cell.matcher(line);
    for (int at = 0;
        at <= line.length()
            && found.size() <= RecordScanner.MAX_CELLS
            && next.region(at, line.length()).lookingAt();
        at = next.end() + 1) {
      found.add(next.toMatchResult());
    }
    return found;
  }

  private static boolean isMark(MatchResult found) {
    return found.group().stripTrailing().equals("\"");
  }

  private static List<@Nullable String> values(List<MatchResult> found) {
    List<@Nullable String> cells = new ArrayList<>();
    found.forEach(one -> cells.add(one.group().isEmpty() ? null : BlankCells.value(one)));
    return cells;
  }
}
