package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.position.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits and joins lines whose cells are divided by runs of blanks. */
final class BlankCells {
  private static final String FILLED = "[^ \\t\\u3000]";
  private static final Pattern CELL =
      Pattern.compile("\"((?:[^\"]++|\"\")*+)\"(?!%1$s)|%1$s++".formatted(FILLED));
  private static final Pattern HEADER_CELL =
      Pattern.compile(CELL.pattern() + "(?: [(\\[]" + FILLED + "++)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("^$|^\"|[ \\t\\u3000]");

  private BlankCells() {}

  /** In a header, a unit in brackets stays with its name. */
  static List<@Nullable String> split(String line, boolean header) {
    return new ArrayList<>(
        cells(header ? HEADER_CELL : CELL, line).stream().map(BlankCells::value).toList());
  }

  /**
   * A row whose last column is a remark, which may have blanks of its own. Where it begins with a
   * number, a cell before it may have been split or left out, so the cells stay as they are.
   */
  static List<@Nullable String> splitWithRemark(String line, int width) {
    List<MatchResult> found = cells(CELL, line);
    List<@Nullable String> cells = new ArrayList<>(found.stream().map(BlankCells::value).toList());
    if (found.size() > width && !Notation.looksNumeric(found.get(width - 1).group())) {
      cells.subList(width - 1, cells.size()).clear();
      cells.add(line.substring(found.get(width - 1).start()).stripTrailing());
    }
    return cells;
  }

  private static List<MatchResult> cells(Pattern pattern, String line) {
    return pattern.matcher(line).results().limit(RecordScanner.MAX_CELLS + 1).toList();
  }

  /** Without the quotes that its first group is in, if it has that group. */
  static String value(MatchResult cell) {
    return cell.group(1) == null ? cell.group() : cell.group(1).replace("\"\"", "\"");
  }

  static String join(List<@Nullable String> cells) {
    StringJoiner line = new StringJoiner(" ");
    for (String given : cells) {
      String cell = Objects.requireNonNullElse(given, "");
      line.add(NEEDS_QUOTES.matcher(cell).find() ? Dialect.quoted(cell) : cell);
    }
    return line.toString();
  }
}
