package io.zoneshift.jobs.format.excel;

import java.util.List;
import java.util.Optional;

/** A rectangle of cells, from its top left corner to its bottom right one. */
record CellRange(CellAddress first, CellAddress last) {
  /** Reads one such as B2:C9, or a single cell; empty if the text is neither. */
  static Optional<CellRange> parse(String text) {
    List<CellAddress> cells = CellAddress.allIn(text);
    return cells.isEmpty()
        ? Optional.empty()
        : Optional.of(new CellRange(cells.get(0), cells.get(cells.size() - 1)));
  }

  boolean touchesRows(int from, int to) {
    return first.row() <= to && last.row() >= from;
  }

  boolean hasColumn(int column) {
    return first.column() <= column && column <= last.column();
  }

  boolean isOneColumn() {
    return first.column() == last.column();
  }

  @Override
  public String toString() {
    return first + ":" + last;
  }
}
