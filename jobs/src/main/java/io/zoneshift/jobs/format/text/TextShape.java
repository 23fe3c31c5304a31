package io.zoneshift.jobs.format.text;

import io.zoneshift.encoding.Decoding;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.heading.RowPattern;
import io.zoneshift.jobs.storage.Gzip;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.commons.io.input.BOMInputStream;

/**
 * Describes a text file: its dialect, its columns, and the lines around its rows.
 *
 * @param title the records before the header, or before the rows where there is none
 * @param subtitle the records between the header and the rows, such as a row of units
 * @param footer the records after the rows
 */
record TextShape(
    Kind kind,
    Dialect dialect,
    boolean gzipped,
    List<String> title,
    boolean hasHeader,
    List<String> names,
    List<String> subtitle,
    List<String> footer,
    RowPattern pattern)
    implements Serializable {
  /** The columns of South CASS's point files. */
  public static final List<String> CASS_COLUMNS =
      List.of("id", "code", "easting", "northing", "height");

  public enum Kind {
    CSV,
    CASS,
    BOUNDARY
  }

  /** Whether tasks can start to read in the middle of the file. */
  public boolean isSplittable() {
    return !gzipped && dialect.isScannable() && kind != Kind.BOUNDARY;
  }

  /** How many lines above the rows have every field empty. */
  public long blankTitleLines() {
    return Stream.concat(title.stream(), subtitle.stream())
        .filter(line -> line.replace(dialect.delimiter(), ' ').isBlank())
        .count();
  }

  public TextShape withFooter(List<String> lines) {
    return new TextShape(kind, dialect, gzipped, title, hasHeader, names, subtitle, lines, pattern);
  }

  /** The number of rows, where a file with no header has it on the line above them. */
  public OptionalLong statedRows() {
    return hasHeader || kind == Kind.BOUNDARY || title.isEmpty()
        ? OptionalLong.empty()
        : Captions.count(title.get(title.size() - 1));
  }

  /** The cells of the row of units; none if there is no such row. */
  public List<String> units() {
    return subtitle.stream()
        .filter(line -> !line.isBlank())
        .map(dialect::split)
        .filter(cells -> cells.stream().anyMatch(Captions::isUnit))
        .findFirst()
        .orElse(List.of());
  }

  /** A coordinate's unit. Where a row of units leaves cells out, the first is taken for it. */
  public Optional<String> unitOf(int column) {
    List<String> units = units();
    return units.stream()
        .skip(units.size() == names.size() ? column : 0)
        .filter(Captions::isUnit)
        .findFirst();
  }

  /**
   * How many of a file's last lines are its footer.
   *
   * @param sample of the rows before those lines, of which there are so many
   */
  public int footerAmong(List<RowScanner.Line> last, List<List<String>> sample, long rows) {
    int start = last.size();
    for (int i = last.size() - 1; i >= 0 && !pattern.holdsPoint(last.get(i).cells()); i--) {
      // A further section of a land-boundary file may hold any text.
      start = kind == Kind.BOUNDARY && BoundaryHeader.isSection(last.get(i).text()) ? i : start;
    }
    List<List<String>> known = new ArrayList<>(sample);
    last.forEach(line -> known.add(line.cells()));
    while (start > 0
        && last.get(start - 1).text().lines().count() <= 1
        && Captions.isFooter(
            last.get(start - 1).cells(),
            last.get(start - 1).hasLineEnd(),
            dialect.delimiter() == Dialect.BLANKS,
            pattern,
            known.subList(0, sample.size() + start - 1),
            rows + start - 1)) {
      start--;
    }
    return last.size() - start;
  }

  /** Reads rows from a file's first byte on. */
  public RowScanner rowsFromStart(InputStream file) throws IOException {
    BOMInputStream in = Decoding.withoutMark(Gzip.contentOf(file));
    int mark = in.hasBOM() ? in.getBOM().length() : 0;
    RecordScanner records =
        dialect.isScannable()
            ? new RecordScanner(in, dialect.delimiter(), dialect.charset(), mark, 1)
            : RecordScanner.transcoding(in, dialect.delimiter(), dialect.charset());
    return new RowScanner(this, records).skip(title.size() + (hasHeader ? 1 : 0) + subtitle.size());
  }

  /** Reads rows from a stream that stands at one, in a file that can be split. */
  public RowScanner rowsFrom(InputStream file, long offset, long line) {
    return new RowScanner(
        this, new RecordScanner(file, dialect.delimiter(), dialect.charset(), offset, line));
  }
}
