package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.heading.RowPattern;
import io.zoneshift.jobs.heading.TableHead;
import io.zoneshift.jobs.heading.TableHead.TrialLine;
import io.zoneshift.jobs.position.Notation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Parses the first records of a text with one delimiter, and scores how well that explains them.
 */
record TrialReading(char delimiter, TableHead head) {
  /** With {@code fullWidth}, that form of the delimiter divides cells too. */
  static TrialReading of(String text, char delimiter, boolean fullWidth) throws IOException {
    RecordScanner scanner =
        new RecordScanner(new ByteArrayInputStream(text.getBytes(UTF_8)), delimiter, UTF_8, 0, 1);
    List<TrialLine> lines = new ArrayList<>();
    while (lines.size() < TableHead.MOST_LINES && scanner.next()) {
      List<@Nullable String> found =
          delimiter == Dialect.BLANKS ? BlankCells.split(scanner.text(), true) : scanner.cells();
      List<String> cells =
          (fullWidth ? Dialect.splitAtFullWidth(found, delimiter) : found)
              .stream().map(cell -> Objects.requireNonNullElse(cell, "")).toList();
      lines.add(TrialLine.of(scanner.text(), cells));
    }
    return new TrialReading(delimiter, TableHead.of(lines));
  }

  List<TrialLine> lines() {
    return head.lines();
  }

  /** The lines under the header that belong to it. */
  List<String> subtitle(int header, RowPattern pattern) {
    // Between blanks, a line's cells have a unit in brackets joined to the word before it.
    return head
        .subtitle(
            header,
            pattern,
            line ->
                delimiter == Dialect.BLANKS
                    ? Dialect.PLAIN.withDelimiter(delimiter).split(line.text())
                    : line.cells())
        .stream()
        .map(TrialLine::text)
        .toList();
  }

  RowPattern pattern(List<String> names, int columns) {
    return head.pattern(names, columns, endsInRemark(columns));
  }

  /**
   * How well the delimiter explains the text: first by a header or names that fit the rows, then by
   * the numbers that it sets free.
   */
  long score(int namedColumns) {
    OptionalInt header = head.header();
    int named =
        namedColumns > 0
            ? namedColumns
            : header.isPresent() ? lines().get(header.getAsInt()).cells().size() : -1;
    long numbers =
        lines().stream()
            .filter(line -> line.cells().size() == head.width())
            .mapToLong(TrialLine::weight)
            .sum();
    boolean usual = namedColumns == 0 && head.usualHeader().isPresent();
    // A title or a sentence also has blanks between its words.
    boolean sure = delimiter != Dialect.BLANKS;
    boolean fits = named == head.width() || named == head.fullestWidth();
    return (usual ? 1L << 42 : 0)
        + (fits ? 1L << 41 : 0)
        + (sure && named > 1 && (usual || fits || head.width() == 0) ? 1L << 40 : 0)
        + numbers;
  }

  /** Whether the last cell of the rows is text. */
  private boolean endsInRemark(int columns) {
    return delimiter == Dialect.BLANKS
        && columns > 0
        && lines().stream()
            .anyMatch(
                line ->
                    line.isRow()
                        && line.cells().size() >= columns
                        && !Notation.looksNumeric(line.cells().get(columns - 1)));
  }

  /** Whether every row is a name, a code, two coordinates and a height, which may be left out. */
  boolean isCass(boolean byName) {
    int full = TextShape.CASS_COLUMNS.size();
    List<TrialLine> rows = head.rows().filter(line -> line.cells().size() == head.width()).toList();
    return delimiter == ','
        && (head.width() == full
            || (byName
                && head.width() == full - 1
                && head.longestPair(head.width()).contains(head.width() - 1)))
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
