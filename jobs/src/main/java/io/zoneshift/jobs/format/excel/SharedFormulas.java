package io.zoneshift.jobs.format.excel;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the formulas that were filled from a cell which loses its own. A sheet stores such a
 * formula once, in the first of its cells.
 */
final class SharedFormulas {
  // Quoted text, names of sheets and a table's columns come first, as nothing in them is a
  // reference.
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"[^\"]*+\"|'[^']*+'|\\[[^]\\[]*+]|(?<![\\p{L}\\d_.$])(\\$?[A-Z]{1,3}\\$?\\d{1,7}|\\$?[A-Z]{1,3}:\\$?[A-Z]{1,3}|\\$?\\d{1,7}:\\$?\\d{1,7})(?![\\p{L}\\d_.(!\\[])");
  private static final Pattern AXIS = Pattern.compile("(\\$?)([A-Z]+|\\d+)");

  private final Map<String, Map.Entry<CellAddress, String>> lost = new HashMap<>();

  /** Notes a formula that is about to be dropped. */
  void drop(XmlNode formula, CellAddress place) {
    if (formula.get("t").equals("shared") && !formula.text.isEmpty()) {
      lost.put(formula.get("si"), Map.entry(place, formula.text));
    }
  }

  /** Spells a formula out, if the cell that held it for this one has lost it. */
  void mend(XmlNode formula, CellAddress place) {
    Map.Entry<CellAddress, String> model = lost.get(formula.get("si"));
    if (model != null && formula.text.isEmpty()) {
      formula.attributes.keySet().removeAll(Set.of("t", "si", "ref"));
      formula.text =
          moved(
              model.getValue(),
              place.column() - model.getKey().column(),
              place.row() - model.getKey().row());
    }
  }

  /** A formula as it reads so many columns to the right and rows down. */
  static String moved(String formula, int columns, int rows) {
    return TOKEN
        .matcher(formula)
        .replaceAll(
            token ->
                Matcher.quoteReplacement(
                    token.group(1) == null
                        ? token.group()
                        : AXIS.matcher(token.group())
                            .replaceAll(
                                axis -> Matcher.quoteReplacement(moved(axis, columns, rows)))));
  }

  private static String moved(MatchResult axis, int columns, int rows) {
    String own = axis.group(2);
    if (!axis.group(1).isEmpty()) {
      return axis.group();
    }
    return Character.isDigit(own.charAt(0))
        ? Integer.toString(Integer.parseInt(own) + rows)
        : CellAddress.lettersOf(CellAddress.columnOf(own) + columns);
  }
}
