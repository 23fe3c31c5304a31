package io.zoneshift.jobs.heading;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Describes the rows of a text or a sheet, so that they can be told from its other lines.
 *
 * @param width how many cells a whole row has
 * @param endsInRemark whether blanks divide the cells, and the last is free text
 * @param coordinates the columns that seem to hold them
 */
public record RowPattern(int width, boolean endsInRemark, List<Coordinate> coordinates)
    implements Serializable {
  /** That of an output, whose columns come with its rows. */
  public static RowPattern ofOutput(boolean endsInRemark) {
    return new RowPattern(0, endsInRemark, List.of());
  }

  /** A column of coordinates, with their usual length; none for a geometry. */
  public record Coordinate(int column, @Nullable Digits usual) implements Serializable {
    public @Nullable String in(List<? extends @Nullable String> cells) {
      return column < cells.size() ? cells.get(column) : null;
    }

    public boolean isIn(List<? extends @Nullable String> cells) {
      String cell = in(cells);
      return usual == null
          ? cell != null && TableHead.isGeometry(cell)
          : Digits.of(cell).filter(own -> own.resembles(usual)).isPresent();
    }

    public boolean isEmptyIn(List<? extends @Nullable String> cells) {
      return isBlank(in(cells));
    }
  }

  public static boolean isBlank(@Nullable String cell) {
    return cell == null || cell.isBlank();
  }

  /** Whether each coordinate is in its column. */
  public boolean holdsPoint(List<? extends @Nullable String> cells) {
    return !coordinates.isEmpty() && coordinates.stream().allMatch(own -> own.isIn(cells));
  }

  /** Whether the cells reach as far as the coordinates, or are a whole row. */
  public boolean isReachedBy(List<? extends @Nullable String> cells) {
    return cells.size() >= width
        || (!coordinates.isEmpty()
            && coordinates.stream().allMatch(own -> own.column() < cells.size()));
  }

  /**
   * Whether cells of another number than the width are a row that leaves out its last fields, or
   * adds empty ones. Had it lost or gained a cell earlier, its coordinates would be out of place.
   */
  public boolean admits(List<@Nullable String> cells) {
    return cells.stream().skip(width).allMatch(RowPattern::isBlank)
        && (holdsPoint(cells)
            || (!coordinates.isEmpty()
                && isReachedBy(cells)
                && coordinates.stream().allMatch(own -> own.isEmptyIn(cells))
                && Captions.longNumbers(cells) == 0));
  }
}
