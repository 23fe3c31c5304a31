package io.zoneshift.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Reads and writes decimal numbers, the same in every locale. */
public final class Numbers {
  private static final int MAX_FAST_DECIMALS = 12;
  private static final double MAX_FAST_SIZE = 1e15;

  private Numbers() {}

  /**
   * The value of a decimal number with an optional sign and exponent, or NaN. Unlike {@link
   * Double#parseDouble} it refuses {@code 12d}, {@code 0x1p3} and {@code Infinity}.
   */
  public static double parse(String text) {
    String number = text.strip();
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      if (!isDigit(c) && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return JavaDoubleParser.parseDouble(number);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** How many decimals a number that {@link #parse} accepts would have without its exponent. */
  public static int decimalsOf(String text) {
    String number = text.strip();
    int exponent = Math.max(number.indexOf('e'), number.indexOf('E'));
    int end = exponent < 0 ? number.length() : exponent;
    int point = number.indexOf('.');
    double shift = exponent < 0 ? 0 : parse(number.substring(exponent + 1));
    return (int) Math.max(0, (point < 0 ? 0 : end - point - 1) - shift);
  }

  /** Digits that read back as the same double, with no exponent and no trailing zeros. */
  public static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** A finite value rounded to so many decimals, with no exponent and no negative zero. */
  public static String fixed(double value, int decimals) {
    double size = Math.abs(value);
    if (decimals > MAX_FAST_DECIMALS || size >= MAX_FAST_SIZE) {
      return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
    long one = 1;
    for (int i = 0; i < decimals; i++) {
      one *= 10;
    }
    long whole = (long) size;
    long fraction = Math.round((size - (double) whole) * (double) one);
    if (fraction == one) {
      whole++;
      fraction = 0;
    }
    StringBuilder text = new StringBuilder();
    text.append(value < 0 && (whole != 0 || fraction != 0) ? "-" : "").append(whole);
    if (decimals > 0) {
      // The leading 1 keeps the fraction's zeros, and then gives its place to the point.
      int point = text.length();
      text.append(one + fraction).setCharAt(point, '.');
    }
    return text.toString();
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
