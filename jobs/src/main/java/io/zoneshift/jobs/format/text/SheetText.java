package io.zoneshift.jobs.format.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.jspecify.annotations.Nullable;

/** Prints CSV that a spreadsheet opens as it is meant, and in which it runs no formula. */
public final class SheetText {
  private SheetText() {}

  public static String of(List<String> header, List<List<String>> rows) {
    String text =
        Stream.concat(Stream.of(header), rows.stream())
            .map(
                row ->
                    Dialect.PLAIN.join(
                            row.stream().<@Nullable String>map(SheetText::escaped).toList())
                        + "\r\n")
            .collect(Collectors.joining());
    // Without the mark, a spreadsheet takes UTF-8 for its own code page.
    return text.chars().allMatch(letter -> letter <= Byte.MAX_VALUE)
        ? text
        : ByteOrderMark.UTF_BOM + text;
  }

  private static @Nullable String escaped(String cell) {
    return cell.isEmpty() ? null : Formulas.isFormula(cell) ? "'" + cell : cell;
  }

  /** A cell without the apostrophe that made it harmless. */
  public static String unescaped(String cell) {
    return cell.startsWith("'") && Formulas.isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }
}
