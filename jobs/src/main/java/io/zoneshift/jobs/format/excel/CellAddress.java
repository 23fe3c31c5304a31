package io.zoneshift.jobs.format.excel;

import java.util.List;
import java.util.regex.Pattern;

/** A cell's place. Both numbers begin at 1. */
record CellAddress(int column, int row) {
  static final int MOST_ROWS = 1 << 20;
  static final int MOST_COLUMNS = 1 << 14;

  private static final int LETTERS = 26;
  private static final Pattern WRITTEN = Pattern.compile("\\$?([A-Za-z]{1,3})\\$?(\\d{1,7})");

  /** The cells that a text such as B2:C9 names. */
  static List<CellAddress> allIn(String text) {
    return WRITTEN
        .matcher(text)
        .results()
        .map(cell -> new CellAddress(columnOf(cell.group(1)), Integer.parseInt(cell.group(2))))
        .toList();
  }

  /** The column of a reference that begins with its letters; 0 if it has none. */
  static int columnOf(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && column <= MOST_COLUMNS; i++) {
      int letter = Character.toUpperCase(reference.charAt(i)) - 'A';
      if (letter < 0 || letter >= LETTERS) {
        break;
      }
      column = column * LETTERS + letter + 1;
    }
    return column;
  }

  static String lettersOf(int column) {
    return column <= 0
        ? ""
        : lettersOf((column - 1) / LETTERS) + (char) ('A' + (column - 1) % LETTERS);
  }

  @Override
  public String toString() {
    return lettersOf(column) + row;
  }
}
