package io.zoneshift.jobs.format.excel;

import io.zoneshift.text.Numbers;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Tells whether a number format, such as {@code 000} or {@code dd.mm.yyyy}, shows a number as a
 * date, a time or padded text.
 *
 * @param symbols its code for positive numbers, without literal text, colours and locales
 * @param worded whether it shows literal text, such as a unit
 */
record CellFormat(String symbols, boolean worded, boolean date, boolean time) {
  static final CellFormat GENERAL = new CellFormat("", false, false, false);

  private static final int LONGEST_CODE = 255;
  private static final double MOST_DAYS_OF_HOURS = 100_000;
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  static CellFormat of(String code) {
    String lower = StringUtils.left(code, LONGEST_CODE).toLowerCase(Locale.ROOT);
    String symbols = StringUtils.substringBefore(LITERAL.matcher(lower).replaceAll(""), ";");
    boolean time = StringUtils.containsAny(symbols, "hs[");
    return new CellFormat(
        symbols,
        StringUtils.containsAny(code, "\"\\°"),
        StringUtils.containsAny(symbols, "dy") || (!time && symbols.contains("m")),
        time);
  }

  /**
   * One that the standard fixes, of which only the kind matters. The later dates are East Asian.
   */
  static CellFormat builtIn(int id) {
    if (id == 46) {
      return of("[h]:mm:ss");
    }
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47) {
      return of("h:mm:ss");
    }
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
        ? of("yyyy-mm-dd")
        : GENERAL;
  }

  /** The code that shows so many decimals. */
  static String codeOf(int decimals) {
    return decimals == 0 ? "0" : "0." + "0".repeat(decimals);
  }

  boolean showsDecimals(int decimals) {
    return symbols.matches("[#,0 ]*0\\.0{" + decimals + ",}#* *");
  }

  SheetValue read(double number, boolean from1904) {
    if (time
        && !date
        && (symbols.contains("[") || number < 1)
        && Math.abs(number) < MOST_DAYS_OF_HOURS) {
      return SheetDates.ofHours(number);
    }
    String digits = Numbers.plain(number);
    SheetValue plain = new SheetValue(CellType.NUMBER, digits);
    if (date || time) {
      return SheetDates.ofSerial(number, from1904).orElse(plain);
    }
    return symbols.length() > digits.length()
            && StringUtils.containsOnly(symbols, '0')
            && StringUtils.isNumeric(digits)
        ? new SheetValue(CellType.PADDED, StringUtils.leftPad(digits, symbols.length(), '0'))
        : plain;
  }
}
