package io.zoneshift.jobs.heading;

import io.zoneshift.crs.Metric;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.text.FullWidth;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the lines around a table's rows, such as units and totals, from points, good or bad. */
public final class Captions {
  public static final String TITLE_WARNING =
      "The title above the table is copied as it came. If it names the old CRS, correct it.";

  private static final String FLAGS = "(?iU)";
  private static final Pattern UNIT =
      Pattern.compile(
          FLAGS
              + "(in )?[(\\[]? ?(in )?([kcm]?m|(us ?)?(ft|feet|foot)( ?us)?|met(er|re|r|ry)s?|°['\""
              + " ]*|d[dm]s?|dd\\.mmss|(decimal[ _])?deg(rees?)?(_north|_east|"
              + " ?[NE])?|°[NE]|grad|gon|к?м|метр\\p{L}*|град\\p{L}*|米|度|度分秒)\\.? ?[)\\]]?");
  private static final Pattern RULE = Pattern.compile("[-=_*~+| ]*[-=_*~]{3}[-=_*~+| ]*|\\x1A");
  private static final Pattern DASHES = Pattern.compile("[-–—]( [-–—])++");
  private static final Pattern COMMENT = Pattern.compile("(#|//)\\s.*");
  private static final Pattern LABEL = Pattern.compile(FLAGS + "\\p{L}[\\p{L} .()]+[:=].*");
  private static final Pattern TOTAL =
      Pattern.compile(
          FLAGS
              + "((grand |sub)?totals?|sum|count|number"
              + " of|summe|gesamt\\p{L}*|insgesamt|anzahl|razem|suma|liczba|celkem|počet"
              + "|итого|всего|количество|разом|всього|усього|кількість|[合总總小共]计|合計|总?点数|共)( (of"
              + " |der )?(points|rows|records|area|punkte|fläche|punktów|bodů|точек|точок))?["
              + " :=]*(\\d.*)?|\\d+ (points|rows|records|punkte|punktów|bodů|точек|точок)\\b.*|end("
              + " of (file|list|data))?|ende|eof");
  private static final Pattern PHRASE = Pattern.compile(FLAGS + "\\p{L}{2,} \\p{L}{2,}\\b.*");
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}");
  private static final Pattern POINT_NAME = Pattern.compile("\\p{L}{1,4}[-_.]?\\d+\\p{L}?");
  private static final double SUM_TOLERANCE = 0.02;
  private static final double FOOT = 0.3048;

  private Captions() {}

  /** Whether a cell holds a unit of length or angle alone. */
  public static boolean isUnit(@Nullable String cell) {
    return cell != null && UNIT.matcher(FullWidth.narrow(cell).strip()).matches();
  }

  /** What a row of units says of coordinates. */
  public static String unitOf(Metric metric) {
    if (metric.unit() == 1) {
      return metric.angular() ? "deg" : "m";
    }
    return Math.abs(metric.unit() - FOOT) < 1e-4
        ? "ft"
        : Numbers.plain(metric.unit()) + (metric.angular() ? " deg" : " m");
  }

  /** Whether a line under a header is its units, or underlines it. */
  static boolean isUnderHeader(List<String> cells, RowPattern pattern) {
    boolean inPlace = cells.size() == pattern.width();
    // A row that has not even a name is no point.
    return RULE.matcher(words(cells)).matches()
        || DASHES.matcher(words(cells)).matches()
        || (cells.stream().filter(Captions::isUnit).count() >= 2
            && cells.stream().noneMatch(Notation::looksNumeric)
            && (!inPlace || pattern.coordinates().stream().allMatch(own -> isUnit(own.in(cells)))));
  }

  /** The number on a line that holds nothing else. */
  public static OptionalLong count(String line) {
    return COUNT.matcher(line.strip()).matches()
        ? OptionalLong.of(Long.parseLong(line.strip()))
        : OptionalLong.empty();
  }

  /** Whether a line at the top of a file with no header is no row. */
  static boolean isTitle(List<String> cells, RowPattern pattern, boolean byBlanks) {
    String words = words(cells);
    return words.isEmpty()
        || (cells.size() == 1 && count(words).isPresent())
        || (holdsNoCoordinate(cells, pattern)
            && (isCaption(cells)
                || (cells.size() == 1 && !POINT_NAME.matcher(words).matches())
                || (byBlanks && isPhrase(cells))));
  }

  /**
   * Whether a line at the end of a file is no row.
   *
   * @param ended whether the line is known to be whole
   * @param byBlanks whether blanks divide the cells
   * @param sample of the file's rows, of which there are so many
   */
  public static boolean isFooter(
      List<String> cells,
      boolean ended,
      boolean byBlanks,
      RowPattern pattern,
      List<List<String>> sample,
      long rows) {
    boolean mayBeCut = !ended && numbersInPlace(cells, pattern) > 0;
    if (mayBeCut || !holdsNoCoordinate(cells, pattern)) {
      boolean holdsCount =
          cells.stream()
              .filter(Notation::looksNumeric)
              .map(String::strip)
              .distinct()
              .toList()
              .equals(List.of("" + rows));
      return (holdsCount && isCaption(cells))
          || (TOTAL.matcher(first(cells)).matches() && holdsSums(cells, pattern, sample, rows));
    }
    // Words alone could be the name of a point that was cut off, or that has words for coordinates.
    boolean namesDiffer =
        byBlanks
            ? sample.stream().allMatch(row -> row.get(0).chars().anyMatch(Character::isDigit))
            : cells.size() == 1;
    return isCaption(cells) || (ended && namesDiffer && isPhrase(cells));
  }

  /** Quotes the first of a footer's lines. */
  public static String footerWarning(List<String> lines, String file) {
    return "'%s' is taken for a footer of %s, not a row%s."
        .formatted(
            lines.get(0).replaceAll("\\p{Cntrl}", " ").strip(),
            file,
            lines.size() == 1
                ? ""
                : ", with the " + Words.counted(lines.size() - 1L, "line") + " after it");
  }

  private static boolean isCaption(List<String> cells) {
    String words = words(cells);
    boolean hasNumber = cells.stream().anyMatch(Notation::looksNumeric);
    // A label's colon does not lie beyond an empty cell.
    List<String> leading =
        cells.stream().dropWhile(String::isBlank).takeWhile(cell -> !cell.isBlank()).toList();
    return Stream.of(RULE, COMMENT, TOTAL).anyMatch(form -> form.matcher(words).matches())
        || LABEL.matcher(words(leading)).matches()
        || (hasNumber && TOTAL.matcher(first(cells)).matches());
  }

  private static boolean isPhrase(List<String> cells) {
    return PHRASE.matcher(words(cells)).matches();
  }

  private static boolean holdsNoCoordinate(List<String> cells, RowPattern pattern) {
    // With another delimiter than the file's, a point is one cell.
    boolean anywhere = cells.size() == 1 || pattern.coordinates().isEmpty();
    return pattern.coordinates().stream().noneMatch(own -> own.isIn(cells))
        && numbersInPlace(cells, pattern) < 2
        && !(anywhere && longNumbers(List.of(words(cells).split("[;,| ]", -1))) >= 2);
  }

  /** Of any length, since a round point is shorter than the others. */
  private static long numbersInPlace(List<String> cells, RowPattern pattern) {
    return pattern.coordinates().stream()
        .filter(own -> Notation.looksNumeric(own.in(cells)))
        .count();
  }

  private static boolean holdsSums(
      List<String> cells, RowPattern pattern, List<List<String>> sample, long rows) {
    return rows > 1
        && !pattern.coordinates().isEmpty()
        && pattern.coordinates().stream()
            .allMatch(
                own -> {
                  double mean =
                      sample.stream()
                          .mapToDouble(row -> Notation.anyValue(own.in(row)))
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NaN);
                  return Math.abs(Notation.anyValue(own.in(cells)) / (rows * mean) - 1)
                      < SUM_TOLERANCE;
                });
  }

  /** How many cells are numbers as long as coordinates. */
  public static long longNumbers(List<? extends @Nullable String> cells) {
    return cells.stream()
        .filter(cell -> Digits.of(cell).filter(Digits::isLong).isPresent())
        .count();
  }

  private static String first(List<String> cells) {
    return words(cells.stream().filter(cell -> !cell.isBlank()).limit(1).toList());
  }

  private static String words(List<String> cells) {
    return FullWidth.narrow(String.join(" ", cells)).strip().replaceAll("\\s+", " ");
  }
}
