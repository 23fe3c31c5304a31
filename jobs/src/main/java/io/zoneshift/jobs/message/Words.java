package io.zoneshift.jobs.message;

import io.zoneshift.text.Numbers;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Puts counts, lists, lengths and times into the words of a message. */
public final class Words {
  private Words() {}

  /** Such as "1 row" and "2,000 rows". */
  public static String counted(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Such as "A, B and 3 more". */
  public static String listed(List<String> items, int most) {
    return items.size() <= most
        ? String.join(", ", items)
        : String.join(", ", items.subList(0, most))
            + " and "
            + grouped(items.size() - (long) most)
            + " more";
  }

  /** In the unit that shows it best. */
  public static String length(double metres) {
    if (!Double.isFinite(metres)) {
      return "an unknown distance";
    }
    if (metres < 1e-6) {
      return Numbers.fixed(metres * 1e9, 0) + " nm";
    }
    return metres < 1 ? Numbers.fixed(metres * 1e3, 3) + " mm" : Numbers.fixed(metres, 3) + " m";
  }

  public static String seconds(Duration time) {
    return Numbers.fixed((double) time.toMillis() / 1000, 1) + " s";
  }
}
