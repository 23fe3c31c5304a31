package io.zoneshift.jobs.format.text;

import io.zoneshift.crs.Zone;
import io.zoneshift.jobs.heading.RowPattern;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.storage.UnreadableFileException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a text file, which are its records less the blank ones and the lines of
 * parcels.
 */
final class RowScanner {
  private final TextShape shape;
  private final RowPattern pattern;
  private final char delimiter;
  private final RecordScanner records;
  private final Dittos dittos;
  private final int zone;
  private long blankLines;
  private long parcels;
  private boolean parcelIsEmpty;
  private List<@Nullable String> parcel = List.of();

  /** A row's cells, one for each column unless it is malformed. */
  public record Row(List<@Nullable String> cells, boolean malformed) implements Serializable {}

  /**
   * A row, or what may turn out to be a footer, with its place in the file.
   *
   * @param cells those that stand on the line, with the empty string for NULL
   */
  public record Line(
      long number, long offset, String text, boolean hasLineEnd, List<String> cells, Row row)
      implements Serializable {
    /** The same, where so many more lines come before it. */
    Line after(long lines) {
      return new Line(lines + number, offset, text, hasLineEnd, cells, row);
    }
  }

  RowScanner(TextShape shape, RecordScanner records) {
    this.shape = shape;
    this.records = records;
    pattern = shape.pattern();
    delimiter = shape.dialect().delimiter();
    dittos = new Dittos(delimiter, pattern);
    zone = shape.kind() == TextShape.Kind.BOUNDARY ? new BoundaryHeader(shape.title()).zone() : 0;
  }

  /** Passes over so many records before the rows. */
  RowScanner skip(int count) throws IOException {
    for (int left = count; left > 0 && records.next(); left--) {
      records.requireText();
      if (swallows(1)) {
        throw swallowing();
      }
    }
    return this;
  }

  /** Moves to the next row; false at the end. */
  public boolean next() throws IOException {
    while (records.next()) {
      records.requireText();
      if (swallows(2)) {
        records.breakAtLineEnd();
        if (dittos.cells(records.text()).isEmpty()) {
          throw swallowing();
        }
      }
      if (records.isBlank()) {
        blankLines++;
      } else if (shape.kind() != TextShape.Kind.BOUNDARY) {
        return true;
      } else if (BoundaryHeader.isParcel(records.text())) {
        beginParcel();
      } else {
        requireParcelAndZone();
        return true;
      }
    }
    requireParcelHadPoints();
    return false;
  }

  private boolean swallows(int rows) {
    return records.spansLines() && dittos.rowsIn(records.text()) >= rows;
  }

  private UnreadableFileException swallowing() {
    return new UnreadableFileException(
        records.line(),
        "opens a quote that swallows whole rows. If they are rows, remove or close the quote; if"
            + " they are a note, put it on one line");
  }

  private void beginParcel() throws UnreadableFileException {
    requireParcelHadPoints();
    parcelIsEmpty = true;
    List<@Nullable String> cells = records.cells();
    List<@Nullable String> fields =
        cells.size() > BoundaryHeader.PARCEL_CELLS
            ? cells
            : Dialect.splitAtFullWidth(cells, delimiter);
    parcel = new ArrayList<>();
    parcel.add(Long.toString(++parcels));
    IntStream.rangeClosed(1, 3)
        .forEach(i -> parcel.add(i + 1 < fields.size() ? fields.get(i) : null));
    parcel.add(records.text());
  }

  /** It would have no row, and so be lost. */
  private void requireParcelHadPoints() throws UnreadableFileException {
    if (parcelIsEmpty) {
      throw new UnreadableFileException("has no points in its parcel " + parcels);
    }
  }

  private void requireParcelAndZone() throws UnreadableFileException {
    if (parcel.isEmpty()) {
      throw new UnreadableFileException(
          records.line(), "comes before any parcel's line, which ends in @");
    }
    parcelIsEmpty = false;
    List<@Nullable String> cells = ownCells();
    double easting =
        cells.size() > BoundaryHeader.EASTING
            ? Notation.anyValue(cells.get(BoundaryHeader.EASTING))
            : 0;
    long carried = (long) (easting / Zone.PREFIX_STEP);
    if (zone > 0 && carried > 0 && carried != zone) {
      throw new UnreadableFileException(
          records.line(),
          "has an easting that carries zone %d, but the header says zone %d (带号=%2$d). Correct the one that is wrong"
              .formatted(carried, zone));
    }
  }

  /** Copies a row whose bytes are just its cells, as nearly all are; else false. */
  boolean copyPlainRow(Texts.Appender into, int width) {
    return delimiter != Dialect.BLANKS
        && parcel.isEmpty()
        && width == pattern.width()
        && records.copyCells(into, width);
  }

  public Row row() {
    List<@Nullable String> cells = ownCells();
    int width = pattern.width();
    if ((records.isBroken() && dittos.cells(records.text()).isEmpty())
        || (cells.size() != width && !pattern.admits(cells))) {
      return new Row(cells, true);
    }
    if (cells.size() > width) {
      cells.subList(width, cells.size()).clear();
    }
    while (cells.size() < width) {
      cells.add(null);
    }
    cells.addAll(parcel);
    return new Row(cells, false);
  }

  public Line line() {
    return new Line(
        records.line(),
        records.offset(),
        records.text(),
        records.hasLineEnd(),
        ownCells().stream().map(cell -> Objects.requireNonNullElse(cell, "")).toList(),
        row());
  }

  private List<@Nullable String> ownCells() {
    if (delimiter == Dialect.BLANKS) {
      return pattern.endsInRemark()
          ? BlankCells.splitWithRemark(records.text(), pattern.width())
          : BlankCells.split(records.text(), false);
    }
    List<@Nullable String> cells = records.cells();
    if (!records.isBroken() && cells.size() >= pattern.width()) {
      return cells;
    }
    // Two ditto marks side by side are also a quoted delimiter.
    List<@Nullable String> plain =
        dittos
            .cells(records.text())
            .filter(marked -> records.isBroken() || marked.size() == pattern.width())
            .orElse(cells);
    List<@Nullable String> wide = Dialect.splitAtFullWidth(plain, delimiter);
    return wide.size() > plain.size() && (plain.size() == 1 || !pattern.holdsPoint(plain))
        ? wide
        : plain;
  }

  /** The record that the row is in. */
  public RecordScanner record() {
    return records;
  }

  public long blankLines() {
    return blankLines;
  }
}
