package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.position.Notation;
import org.jspecify.annotations.Nullable;

/** Tells which cells a spreadsheet would run as formulas. */
final class Formulas {
  private Formulas() {}

  /** A number with a sign is none. */
  static boolean isFormula(@Nullable String cell) {
    return cell != null
        && cell.length() >= 2
        && mayBeginWith(cell.charAt(0))
        && !((cell.charAt(0) == '+' || cell.charAt(0) == '-') && Notation.looksNumeric(cell));
  }

  static boolean mayBeginWith(int first) {
    return first == '='
        || first == '@'
        || first == '+'
        || first == '-'
        || first == '\t'
        || first == '\r';
  }
}
