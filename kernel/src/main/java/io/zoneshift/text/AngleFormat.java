package io.zoneshift.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Lists the ways in which an angle in degrees is written. */
public enum AngleFormat {
  /** {@code 48.748333}. */
  DECIMAL,
  /** {@code 48°44'54"}. */
  DMS,
  /** DD.MMSS, as on a calculator: {@code 48.4454}. */
  PACKED;

  /** More would show digits that a double does not hold. */
  public static final int MAX_DECIMALS = 15;

  private static final BigDecimal SECONDS_PER_DEGREE = BigDecimal.valueOf(3600);
  private static final BigDecimal SECONDS_PER_MINUTE = BigDecimal.valueOf(60);

  /** Reads a format's name, in any letter case. */
  public static AngleFormat named(String name) {
    return Choices.of("angle format", name, values());
  }

  /**
   * Writes a finite angle. It is rounded before it is split, so 60 never appears as minutes or
   * seconds, and an angle that rounds to zero has no sign.
   *
   * @param decimals of the seconds, or of the degrees if the format is {@link #DECIMAL}
   */
  public String write(double degrees, int decimals) {
    BigDecimal exact = BigDecimal.valueOf(degrees);
    if (this == DECIMAL) {
      return exact.setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    }
    BigDecimal inSeconds =
        exact.multiply(SECONDS_PER_DEGREE).setScale(decimals, RoundingMode.HALF_UP);
    BigDecimal[] degreesAndRest = inSeconds.abs().divideAndRemainder(SECONDS_PER_DEGREE);
    BigDecimal[] minutesAndRest = degreesAndRest[1].divideAndRemainder(SECONDS_PER_MINUTE);
    String whole = (inSeconds.signum() < 0 ? "-" : "") + degreesAndRest[0].toBigInteger();
    String minutes = twoDigits(minutesAndRest[0], 0);
    String seconds = twoDigits(minutesAndRest[1], decimals);
    return this == DMS
        ? whole + "°" + minutes + "'" + seconds + "\""
        : whole + "." + minutes + seconds.replace(".", "");
  }

  private static String twoDigits(BigDecimal value, int decimals) {
    return (value.intValue() < 10 ? "0" : "")
        + value.setScale(decimals, RoundingMode.UNNECESSARY).toPlainString();
  }
}
