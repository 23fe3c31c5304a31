package io.zoneshift.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads and writes decimal numbers, the same in every locale. */
public final class Numbers {
  /** The most that {@link #writeFixed} writes. */
  public static final int MOST_PLAIN_BYTES = 32;

  private static final int EXACT_DIGITS = 15;
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> 10 * power).limit(17).toArray();
  private static final int MAX_FAST_DECIMALS = 12;
  private static final double MAX_FAST_SIZE = 1e15;

  // The digits of 00 to 99.
  private static final byte[] DIGIT_PAIRS = new byte[200];

  static {
    for (int pair = 0; pair < 100; pair++) {
      DIGIT_PAIRS[2 * pair] = (byte) ('0' + pair / 10);
      DIGIT_PAIRS[2 * pair + 1] = (byte) ('0' + pair % 10);
    }
  }

  private Numbers() {}

  /**
   * The value of ASCII digits with an optional minus and one such decimal mark, as {@link #parse}
   * gives it; NaN for all else.
   */
  public static double parsePlain(byte[] text, int start, int end, char mark) {
    boolean negative = start < end && text[start] == '-';
    int first = negative ? start + 1 : start;
    int point = -1;
    long digits = 0;
    for (int at = first; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == mark && point < 0) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    int count = end - first - (point < 0 ? 0 : 1);
    if (count == 0 || count > EXACT_DIGITS) {
      return count > 0 && mark == '.'
          ? JavaDoubleParser.parseDouble(text, start, end - start)
          : Double.NaN;
    }
    // Both are exact as doubles, so their quotient is rounded once.
    double size = (double) digits / (double) POWERS_OF_TEN[point < 0 ? 0 : end - point - 1];
    return negative ? -size : size;
  }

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

  /** The values of numbers between commas, each as {@link #parse} gives it. */
  public static double[] parseList(String text) {
    return Stream.of(text.split(",", -1)).mapToDouble(Numbers::parse).toArray();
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
    byte[] text = new byte[MOST_PLAIN_BYTES];
    int end = writeFixed(value, decimals, '.', text, 0);
    return end < 0
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : new String(text, 0, end, US_ASCII);
  }

  /** The double that reads as {@link #fixed} writes a finite value. */
  public static double rounded(double value, int decimals) {
    byte[] text = new byte[MOST_PLAIN_BYTES];
    int end = writeFixed(value, decimals, '.', text, 0);
    return end < 0 ? parse(fixed(value, decimals)) : parsePlain(text, 0, end, '.');
  }

  /**
   * Writes {@link #fixed} into an array that has room for {@link #MOST_PLAIN_BYTES}. Gives where it
   * ends, or -1 for a number that is too long.
   */
  public static int writeFixed(double value, int decimals, char mark, byte[] into, int start) {
    double size = Math.abs(value);
    if (decimals > MAX_FAST_DECIMALS || size >= MAX_FAST_SIZE) {
      return -1;
    }
    long one = POWERS_OF_TEN[decimals];
    long whole = (long) size;
    long fraction = Math.round((size - (double) whole) * (double) one);
    if (fraction == one) {
      whole++;
      fraction = 0;
    }
    int at = start;
    if (value < 0 && (whole != 0 || fraction != 0)) {
      into[at++] = '-';
    }
    int digits = 1;
    while (whole >= POWERS_OF_TEN[digits]) {
      digits++;
    }
    at = writeDigits(whole, digits, into, at);
    if (decimals == 0) {
      return at;
    }
    into[at] = (byte) mark;
    return writeDigits(fraction, decimals, into, at + 1);
  }

  /** Two at a time, as a division is the slow part. */
  private static int writeDigits(long number, int digits, byte[] into, int start) {
    long rest = number;
    int at = start + digits;
    for (; at - 2 >= start; at -= 2, rest /= 100) {
      int pair = 2 * (int) (rest % 100);
      into[at - 2] = DIGIT_PAIRS[pair];
      into[at - 1] = DIGIT_PAIRS[pair + 1];
    }
    if (at > start) {
      into[start] = (byte) ('0' + rest);
    }
    return start + digits;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
