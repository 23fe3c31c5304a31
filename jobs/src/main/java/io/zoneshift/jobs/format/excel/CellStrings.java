package io.zoneshift.jobs.format.excel;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell's text as XML holds it, where {@code _x000B_} stands for a character that XML lacks. */
final class CellStrings {
  private static final String LACKING = "\\x00-\\x08\\x0B-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}";
  private static final Pattern TO_ESCAPE =
      Pattern.compile("[" + LACKING + "]|_(?=x\\p{XDigit}{4}[_" + LACKING + "])");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private CellStrings() {}

  /** Joins the runs of a shared or inline string, and leaves out its phonetic guides. */
  static String of(XmlNode string) {
    StringBuilder text = new StringBuilder();
    for (XmlNode run : string.children) {
      if (run.is("t")) {
        text.append(unescaped(run.text));
      } else if (run.is("r")) {
        text.append(of(run));
      }
    }
    return text.toString();
  }

  static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(HexFormat.fromHexDigits(escape.group(1)))));
  }

  static String escaped(String text) {
    return TO_ESCAPE
        .matcher(text)
        .replaceAll(one -> "_x%04X_".formatted((int) one.group().charAt(0)));
  }
}
