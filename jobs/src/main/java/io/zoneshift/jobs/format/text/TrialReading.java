package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first records of a text under one delimiter, and where its table then begins.
 *
 * @param width the usual number of cells of a row with numbers; 0 if there is no such row
 */
record TrialReading(char delimiter, List<TrialLine> lines, int width) {
  private static final int MOST_LINES = 120;
  private static final int MOST_CELLS = 200;
  // A width is common if one row in so many has it.
  private static final int COMMON = 5;
  private static final Pattern GEOMETRY =
      Pattern.compile(
          "(?is)\\s*+((SRID=\\d+;)?[A-Z"
              + " ]{3,24}+\\([-\\d\\s(.].*\\)|(\\\\x)?0[01]\\p{XDigit}{16,}+)\\s*");

  /** A record. Its weight is how many numbers it holds, a geometry counting as many. */
  record TrialLine(String text, List<String> cells, long weight) {
    boolean isRow() {
      return weight >= 2;
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
  }

  static boolean isGeometry(String cell) {
    return GEOMETRY.matcher(cell).matches();
  }

  /** With {@code fullWidth}, that form of the delimiter divides cells too. */
  static TrialReading of(String head, char delimiter, boolean fullWidth) throws IOException {
    RecordScanner scanner =
        new RecordScanner(new ByteArrayInputStream(head.getBytes(UTF_8)), delimiter, UTF_8, 0, 1);
    List<TrialLine> lines = new ArrayList<>();
    while (lines.size() < MOST_LINES && scanner.next()) {
      List<@Nullable String> found =
          delimiter == Dialect.BLANKS ? BlankCells.split(scanner.text(), true) : scanner.cells();
      List<String> cells =
          (fullWidth ? Dialect.splitAtFullWidth(found, delimiter) : found)
              .stream().map(cell -> Objects.requireNonNullElse(cell, "")).toList();
      lines.add(
          new TrialLine(
              scanner.text(),
              cells,
              cells.stream()
                  .limit(MOST_CELLS)
                  .mapToLong(cell -> Notation.looksNumeric(cell) ? 1 : isGeometry(cell) ? 1000 : 0)
                  .sum()));
    }
    Map<Integer, Long> widths =
        lines.stream()
            .filter(TrialLine::isRow)
            .collect(
                Collectors.groupingBy(
                    line -> line.cells().size(), TreeMap::new, Collectors.counting()));
    return new TrialReading(
        delimiter,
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
  private OptionalInt usualHeader() {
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
  OptionalInt header() {
    OptionalInt usual = usualHeader();
    if (usual.isPresent()) {
      return usual;
    }
    RowPattern pattern = pattern(List.of(), width);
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
  List<String> subtitle(int header, RowPattern pattern) {
    int end = header + 1;
    for (int i = end; i < lines.size(); i++) {
      // Between blanks, a line's cells have a unit in brackets joined to the word before it.
      if (Captions.isUnderHeader(
          delimiter == Dialect.BLANKS
              ? Dialect.PLAIN.withDelimiter(delimiter).split(lines.get(i).text())
              : lines.get(i).cells(),
          pattern)) {
        end = i + 1;
      } else if (lines.get(i).filled() > 0) {
        break;
      }
    }
    return lines.subList(header + 1, end).stream().map(TrialLine::text).toList();
  }

  /** How many lines at the top are no rows. */
  int titleOfHeaderless(RowPattern pattern) {
    return (int)
        lines.stream()
            .takeWhile(line -> Captions.isTitle(line.cells(), pattern, delimiter))
            .count();
  }

  /** The most cells that rows commonly have, where their last fields are optional. */
  int fullestWidth() {
    List<Integer> widths = rows().map(row -> row.cells().size()).toList();
    return widths.stream()
        .filter(own -> COMMON * Collections.frequency(widths, own) >= widths.size())
        .reduce(width, Math::max);
  }

  /** The pattern of rows of so many cells, whose coordinates are told by name or else by length. */
  RowPattern pattern(List<String> names, int columns) {
    List<RowPattern.Coordinate> named = coordinates(new Headers(names).positionColumns());
    return new RowPattern(
        columns,
        endsInRemark(columns),
        named.isEmpty() ? coordinates(longestPair(columns)) : named);
  }

  private List<RowPattern.Coordinate> coordinates(List<Integer> columns) {
    List<RowPattern.Coordinate> found = new ArrayList<>();
    for (int column : columns) {
      Optional<Digits> usual = Digits.quantile(cells(column), 0.5);
      if (usual.isPresent() || cells(column).stream().anyMatch(TrialReading::isGeometry)) {
        found.add(new RowPattern.Coordinate(column, usual.orElse(null)));
      }
    }
    return found;
  }

  /** The neighbouring columns with the most digits, which ids and heights seldom have. */
  private List<Integer> longestPair(int columns) {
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

  private Stream<TrialLine> rows() {
    return lines.stream().filter(TrialLine::isRow);
  }

  private List<String> cells(int column) {
    return rows()
        .filter(row -> column < row.cells().size())
        .map(row -> row.cells().get(column))
        .toList();
  }

  /**
   * How well the delimiter explains the text: first by a header or names that fit the rows, then by
   * the numbers that it sets free.
   */
  long score(int namedColumns) {
    OptionalInt header = header();
    int named =
        namedColumns > 0
            ? namedColumns
            : header.isPresent() ? lines.get(header.getAsInt()).cells().size() : -1;
    long numbers =
        lines.stream()
            .filter(line -> line.cells().size() == width)
            .mapToLong(TrialLine::weight)
            .sum();
    boolean usual = namedColumns == 0 && usualHeader().isPresent();
    // A title or a sentence also has blanks between its words.
    boolean sure = delimiter != Dialect.BLANKS;
    boolean fits = named == width || named == fullestWidth();
    return (usual ? 1L << 42 : 0)
        + (fits ? 1L << 41 : 0)
        + (sure && named > 1 && (usual || fits || width == 0) ? 1L << 40 : 0)
        + numbers;
  }

  /** Whether the last cell of the rows is text. */
  private boolean endsInRemark(int columns) {
    return delimiter == Dialect.BLANKS
        && columns > 0
        && lines.stream()
            .anyMatch(
                line ->
                    line.isRow()
                        && line.cells().size() >= columns
                        && !Notation.looksNumeric(line.cells().get(columns - 1)));
  }

  /** Whether every row is a name, a code, two coordinates and a height, which may be left out. */
  boolean isCass(boolean byName) {
    int full = TextShape.CASS_COLUMNS.size();
    List<TrialLine> rows = rows().filter(line -> line.cells().size() == width).toList();
    return delimiter == ','
        && (width == full
            || (byName && width == full - 1 && longestPair(width).contains(width - 1)))
        && rows.stream()
            .allMatch(
                row ->
                    !row.cells().get(1).matches("\\s*-?\\d+\\.\\d+\\s*")
                        && row.cells().stream()
                            .skip(full - 1)
                            .allMatch(height -> height.isBlank() || Notation.looksNumeric(height)))
        && (byName || rows.stream().anyMatch(row -> row.cells().get(1).isBlank()));
  }
}
