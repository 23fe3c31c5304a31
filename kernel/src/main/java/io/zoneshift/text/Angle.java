package io.zoneshift.text;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Holds an angle read from text, or the reason why the text is none. Minutes and seconds are marked
 * by the usual signs and their typographic look-alikes or by d, m and s, or set apart by colons,
 * hyphens or blanks. A sign or a hemisphere, in Latin, Cyrillic or Chinese, applies to the whole
 * angle. A comma may be the decimal point. What could be read in two ways is refused.
 *
 * @param degrees NaN if there is a fault
 * @param hemisphere null if the text names none
 * @param fault what is wrong, as a clause; null if nothing is
 */
public record Angle(double degrees, @Nullable Hemisphere hemisphere, @Nullable String fault) {
  private static final double MAX_DEGREES = 1000;
  private static final int MAX_LENGTH = 100;
  private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern SIGNED =
      Pattern.compile(
          "(?i)(?<before>[NSEW]?) ?(?<sign>[-+]?) ?(?<body>[\\d.].*?) ?(?<after>[NSEW]?)");
  private static final Pattern PARTS =
      Pattern.compile(
          "(?<d>%1$s)(?:(?: ?[°:-] ?| )(?<m>%1$s)(?:(?: ?[':-] ?| )(?<s>%1$s)(?: ?\")?| ?')?| ?°)?"
              .formatted(NUMBER));
  private static final Pattern PACKED = Pattern.compile("(?<d>\\d*)(?:\\.(?<digits>\\d*))?");
  private static final Pattern LETTERED_SECONDS =
      Pattern.compile("(m[\\d. ]*\\d ?)s|(M[\\d. ]*\\d ?)S");
  private static final Pattern SECONDS_OR_SOUTH =
      Pattern.compile("[mM][\\d. ]*\\d ?[sS]$|[dD][\\d. ']*\\ds$");
  private static final Pattern MARK_BEFORE_FRACTION = Pattern.compile("(?<=\\d)([°'\"])(\\.\\d+)");
  private static final Pattern BLANKS = Pattern.compile("[\\s\\h]+");
  private static final Pattern WITH_EXPONENT = Pattern.compile(NUMBER + "[eE][-+]?\\d{1,2}");

  /** Reads decimal degrees or degrees, minutes and seconds: a packed angle looks like the first. */
  public static Angle parse(String text) {
    return read(text, null);
  }

  /** Reads an angle that must be in one format. */
  public static Angle parse(String text, AngleFormat format) {
    return read(text, format);
  }

  private static Angle read(String text, @Nullable AngleFormat format) {
    if (text.strip().length() > MAX_LENGTH) {
      return refused("it has over " + MAX_LENGTH + " characters");
    }
    String plain = withPlainSigns(text);
    if (SECONDS_OR_SOUTH.matcher(plain).find()) {
      return refused("its last letter could mean seconds or south");
    }
    // Only now, since a south that is spelled out cannot be taken for seconds.
    plain = Hemisphere.inLatin(plain);
    Matcher signed =
        SIGNED.matcher(
            plain.replace('d', '°').replace('D', '°').replace('m', '\'').replace('M', '\''));
    if (!signed.matches()) {
      return refused("it does not begin with degrees");
    }
    String hemisphere = signed.group("before") + signed.group("after");
    boolean minus = signed.group("sign").equals("-");
    if (hemisphere.length() + (minus ? 1 : 0) > 1) {
      return refused("it has more than one sign or hemisphere");
    }
    String body = withoutExponent(signed.group("body"));
    Angle size = format == AngleFormat.PACKED ? unpack(body) : split(body, format);
    return size.fault == null ? size.towards(Hemisphere.ofLetter(hemisphere), minus) : size;
  }

  private static String withPlainSigns(String text) {
    StringBuilder plain = new StringBuilder();
    FullWidth.narrow(text).chars().forEach(sign -> plain.append(plainSign((char) sign)));
    String spaced = BLANKS.matcher(plain).replaceAll(" ").strip().replace("''", "\"");
    String marked = LETTERED_SECONDS.matcher(spaced).replaceFirst("$1$2\"");
    return MARK_BEFORE_FRACTION.matcher(marked).replaceFirst("$2$1");
  }

  private static char plainSign(char sign) {
    return switch (sign) {
      case 'º', '˚', '度' -> '°';
      case '′', '’', '‘', '´', '`', 'ʹ', '分' -> '\'';
      case '″', '”', '“', 'ʺ', '秒' -> '"';
      case '−', '–', '‐', '‑' -> '-';
      case ',' -> '.';
      default -> sign;
    };
  }

  /** Spark and Java write a small number as 1.0E-4. */
  private static String withoutExponent(String body) {
    return WITH_EXPONENT.matcher(body).matches() ? new BigDecimal(body).toPlainString() : body;
  }

  private static Angle split(String body, @Nullable AngleFormat format) {
    Matcher parts = PARTS.matcher(body);
    if (!parts.matches()) {
      return refused("it is not degrees, then minutes, then seconds");
    }
    String degrees = parts.group("d");
    String minutes = parts.group("m");
    String seconds = parts.group("s");
    if (minutes == null) {
      return format == AngleFormat.DMS && body.contains(".") && !body.endsWith("°")
          ? refused("it is one number, which may be decimal or packed")
          : new Angle(Double.parseDouble(degrees), null, null);
    }
    if (format == AngleFormat.DECIMAL) {
      return refused("it has minutes, and the format is decimal");
    }
    if (degrees.contains(".") || (seconds != null && minutes.contains("."))) {
      return refused("only its last part may have a fraction");
    }
    return sum(degrees, minutes, seconds == null ? "0" : seconds);
  }

  /** By the digits: in binary, 10.30 is a little over or under 30 minutes. */
  private static Angle unpack(String body) {
    Matcher packed = PACKED.matcher(body);
    if (!packed.matches() || body.equals(".")) {
      return refused("it is not one number of the form DD.MMSS");
    }
    String digits = Objects.requireNonNullElse(packed.group("digits"), "") + "0000";
    return sum(
        "0" + packed.group("d"),
        digits.substring(0, 2),
        digits.substring(2, 4) + "." + digits.substring(4));
  }

  private static Angle sum(String degrees, String minutes, String seconds) {
    double m = Double.parseDouble(minutes);
    double s = Double.parseDouble(seconds);
    if (m >= 60 || s >= 60) {
      return refused(
          "it has %s %s, which must be below 60"
              .formatted(Numbers.plain(m >= 60 ? m : s), m >= 60 ? "minutes" : "seconds"));
    }
    return new Angle((3600 * Double.parseDouble(degrees) + 60 * m + s) / 3600, null, null);
  }

  private Angle towards(@Nullable Hemisphere side, boolean minus) {
    double limit = side == null ? MAX_DEGREES : side.isOfLatitude() ? 90 : 360;
    if (degrees > limit) {
      return refused("it is over " + Numbers.plain(limit) + " degrees");
    }
    boolean negative = minus || (side != null && side.isNegative());
    return new Angle(negative ? 0.0 - degrees : degrees, side, null);
  }

  private static Angle refused(String fault) {
    return new Angle(Double.NaN, null, fault);
  }
}
