package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.message.JobException;
import java.math.BigDecimal;

/** What {@code --max-rejects} allows: a number of rows, or a share of the input. */
public record RejectLimit(BigDecimal amount, boolean percent) {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  public static RejectLimit parse(String text) {
    String limit = text.strip();
    boolean percent = limit.matches("(\\d{1,3}(\\.\\d*)?|\\.\\d+) ?%");
    if (percent || limit.matches("\\d+")) {
      BigDecimal amount = new BigDecimal(limit.replace("%", "").strip());
      if (!percent || amount.compareTo(HUNDRED) <= 0) {
        return new RejectLimit(amount, percent);
      }
    }
    throw JobException.usage(
        "--max-rejects '"
            + text
            + "' is neither a number of rows, like 10, nor a share, like 0.5%.");
  }

  boolean allows(long rejected, long input) {
    BigDecimal rows =
        percent ? amount.multiply(BigDecimal.valueOf(input)).movePointLeft(2) : amount;
    return BigDecimal.valueOf(rejected).compareTo(rows) <= 0;
  }

  @Override
  public String toString() {
    return amount.toPlainString() + (percent ? "%" : "");
  }
}
