package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.position.Notation;
import org.jspecify.annotations.Nullable;

/** Cells that a spreadsheet would run. */
final class Formulas {
  private Formulas() {}

  /** A number with a sign is none. */
  public static boolean isFormula(@Nullable String cell) {
    if (cell == null || cell.length() < 2) {
      return false;
    }
    char first = cell.charAt(0);
    return first == '='
        || first == '@'
        || first == '\t'
        || first == '\r'
        || ((first == '+' || first == '-') && !Notation.looksNumeric(cell));
  }
}
