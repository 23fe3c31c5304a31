package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.message.JobException;
import java.math.BigDecimal;

/** Holds what a flag such as {@code --max-rejects} allows: a number of rows, or a percentage. */
public record RowLimit(BigDecimal amount, boolean percent) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  public static RowLimit parse(String flag, String text) {
    String limit = text.strip();
    boolean percent = limit.matches("(\\d{1,3}(\\.\\d*)?|\\.\\d+) ?%");
    if (percent || limit.matches("\\d+")) {
      BigDecimal amount = new BigDecimal(limit.replace("%", "").strip());
      if (!percent || amount.compareTo(HUNDRED) <= 0) {
        return new RowLimit(amount, percent);
      }
    }
    throw JobException.usage(
        flag + " '" + text + "' is neither a number of rows, like 10, nor a share, like 0.5%.");
  }

  boolean allows(long rows, long among) {
    BigDecimal most =
        percent ? amount.multiply(BigDecimal.valueOf(among)).movePointLeft(2) : amount;
    return BigDecimal.valueOf(rows).compareTo(most) <= 0;
  }

  @Override
  public String toString() {
    return amount.toPlainString() + (percent ? "%" : "");
  }
}
