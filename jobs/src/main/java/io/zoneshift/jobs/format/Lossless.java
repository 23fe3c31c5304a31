package io.zoneshift.jobs.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Tells whether a stored value survives as a Java double or string. */
public final class Lossless {
  /** A double holds every decimal of so many digits. */
  public static final int DOUBLE_DIGITS = 15;

  // Beyond this power of ten a double has fewer digits, or none.
  private static final int SAFE_EXPONENT = 290;

  private Lossless() {}

  /** Whether the nearest double gives back every digit of a number that has no trailing zeros. */
  public static boolean isDouble(BigDecimal number) {
    if (number.precision() <= DOUBLE_DIGITS && Math.abs(number.scale()) < SAFE_EXPONENT) {
      return true;
    }
    double nearest = number.doubleValue();
    return Double.isFinite(nearest)
        && nearest != 0
        && (BigDecimal.valueOf(nearest).compareTo(number) == 0
            || new BigDecimal(nearest)
                    .setScale(number.scale(), RoundingMode.HALF_EVEN)
                    .compareTo(number)
                == 0);
  }

  /** Null unless the bytes are UTF-8. */
  public static @Nullable String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(bytes, text.getBytes(UTF_8)) ? text : null;
  }
}
