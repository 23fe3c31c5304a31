package io.zoneshift.jobs.heading;

import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the header and the first rows of a table among the first lines of a text or a sheet.
 *
 * @param width the usual number of cells of a row with numbers; 0 if there is no such row
 */
public record TableHead(List<TrialLine> lines, int width) {
  public static final int MOST_LINES = 120;
  private static final int MOST_CELLS = 200;
  // A width is common if one row in so many has it.
  private static final int COMMON = 5;
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "(?is)\\s*+((SRID=\\d+;)?[A-Z"
              + " ]{3,24}+\\([-\\d\\s(.].*\\)|(\\\\x)?0[01]\\p{XDigit}{16,}+)\\s*");

  /** A record. Its weight is how many numbers it holds, a geometry counting as many. */
  public record TrialLine(String text, List<String> cells, long weight) {
    public static TrialLine of(String text, List<String> cells) {
      return new TrialLine(
          text,
          cells,
          cells.stream()
              .limit(MOST_CELLS)
              .mapToLong(cell -> Notation.looksNumeric(cell) ? 1 : isGeometry(cell) ? 1000 : 0)
              .sum());
    }

    public boolean isRow() {
      return weight >= 2;
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
  }

  static boolean isGeometry(String cell) {
    return GEOMETRY.matcher(cell).matches();
  }

  public static TableHead of(List<TrialLine> lines) {
    Map<Integer, Long> widths =
        lines.stream()
            .filter(TrialLine::isRow)
            .collect(
                Collectors.groupingBy(
                    line -> line.cells().size(), TreeMap::new, Collectors.counting()));
    return new TableHead(
        lines,
        widths.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(0));
  }

  private int firstRow() {
    return IntStream.range(0, lines.size())
        .filter(i -> lines.get(i).isRow())
        .findFirst()
        .orElse(lines.size());
  }

  /**
   * The line with usual names of coordinates. Even the first with numbers may be it, as years make
   * headers, and a title may have numbers too, though no two as long as coordinates.
   */
  public OptionalInt usualHeader() {
    int firstPoint =
        IntStream.range(firstRow(), lines.size())
            .filter(i -> Captions.longNumbers(lines.get(i).cells()) >= 2)
            .findFirst()
            .orElse(firstRow());
    return IntStream.range(0, Math.min(lines.size(), firstPoint + 1))
        .filter(i -> new Headers(lines.get(i).cells()).namesPosition())
        .boxed()
        .min(Comparator.comparing(i -> lines.get(i).cells().size() != width))
        .stream()
        .mapToInt(Integer::intValue)
        .findFirst();
  }

  /** That line, or else the first of the fullest that could name the rows' cells. */
  public OptionalInt header() {
    OptionalInt usual = usualHeader();
    if (usual.isPresent()) {
      return usual;
    }
    RowPattern pattern = pattern(List.of(), width, false);
    return IntStream.range(0, firstRow())
        .filter(i -> couldBeHeader(lines.get(i), pattern))
        .boxed()
        .max(Comparator.comparingLong(i -> lines.get(i).filled()))
        .stream()
        .mapToInt(Integer::intValue)
        .findFirst();
  }

  private boolean couldBeHeader(TrialLine line, RowPattern pattern) {
    List<String> cells = line.cells();
    return line.filled() > 0
        && (width == 0 || cells.size() == width || cells.size() == fullestWidth())
        && pattern.coordinates().stream().noneMatch(own -> own.isEmptyIn(cells))
        && !Captions.isUnderHeader(cells, pattern);
  }

  /** The lines under the header that belong to it. */
  public List<TrialLine> subtitle(
      int header, RowPattern pattern, Function<TrialLine, List<String>> cells) {
    int end = header + 1;
    for (int i = end; i < lines.size(); i++) {
      if (Captions.isUnderHeader(cells.apply(lines.get(i)), pattern)) {
        end = i + 1;
      } else if (lines.get(i).filled() > 0) {
        break;
      }
    }
    return lines.subList(header + 1, end);
  }

  /** How many lines at the top are no rows. */
  public int titleOfHeaderless(RowPattern pattern, boolean byBlanks) {
    return (int)
        lines.stream().takeWhile(line -> Captions.isTitle(line.cells(), pattern, byBlanks)).count();
  }

  /** The most cells that rows commonly have, where their last fields are optional. */
  public int fullestWidth() {
    List<Integer> widths = rows().map(row -> row.cells().size()).toList();
    return widths.stream()
        .filter(own -> COMMON * Collections.frequency(widths, own) >= widths.size())
        .reduce(width, Math::max);
  }

  /** The pattern of rows of so many cells, whose coordinates are told by name or else by length. */
  public RowPattern pattern(List<String> names, int columns, boolean endsInRemark) {
    List<RowPattern.Coordinate> named = coordinates(new Headers(names).positionColumns());
    return new RowPattern(
        columns, endsInRemark, named.isEmpty() ? coordinates(longestPair(columns)) : named);
  }

  private List<RowPattern.Coordinate> coordinates(List<Integer> columns) {
    List<RowPattern.Coordinate> found = new ArrayList<>();
    for (int column : columns) {
      Optional<Digits> usual = Digits.quantile(cells(column), 0.5);
      if (usual.isPresent() || cells(column).stream().anyMatch(TableHead::isGeometry)) {
        found.add(new RowPattern.Coordinate(column, usual.orElse(null)));
      }
    }
    return found;
  }

  /** The neighbouring columns with the most digits, which ids and heights seldom have. */
  public List<Integer> longestPair(int columns) {
    int[] digits =
        IntStream.range(0, Math.min(columns, MOST_CELLS))
            .map(i -> Digits.quantile(cells(i), 0.5).map(own -> own.whole() + own.fine()).orElse(0))
            .toArray();
    return IntStream.range(1, digits.length)
        .filter(i -> Math.min(digits[i - 1], digits[i]) > 0)
        .boxed()
        .max(
            Comparator.<Integer>comparingInt(i -> Math.min(digits[i - 1], digits[i]))
                .thenComparing(Comparator.naturalOrder()))
        .map(i -> List.of(i - 1, i))
        .orElse(List.of());
  }

  public Stream<TrialLine> rows() {
    return lines.stream().filter(TrialLine::isRow);
  }

  private List<String> cells(int column) {
    return rows()
        .filter(row -> column < row.cells().size())
        .map(row -> row.cells().get(column))
        .toList();
  }
}
