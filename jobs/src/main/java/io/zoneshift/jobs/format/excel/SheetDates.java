package io.zoneshift.jobs.format.excel;

import io.zoneshift.text.Numbers;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** A sheet's dates, which are numbers of days and are exact to a millisecond. */
final class SheetDates {
  private static final double MILLISECONDS_PER_DAY = 86_400_000;
  private static final LocalDateTime ZERO_OF_1900 = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime ZERO_OF_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);
  private static final LocalDateTime UNIX_EPOCH = LocalDateTime.of(1970, 1, 1, 0, 0);
  // Excel takes 1900 for a leap year, so its days up to this one are a day off.
  private static final int FALSE_LEAP_DAY = 60;
  private static final int LAST_YEAR = 9999;
  private static final int DAYS_TO_LAST_YEAR = 2_958_466;

  private SheetDates() {}

  /** Empty if the number is no day of the calendar. */
  static Optional<SheetValue> ofSerial(double days, boolean from1904) {
    if (days < 0
        || days >= DAYS_TO_LAST_YEAR
        || (!from1904 && (days < 1 || (int) days == FALSE_LEAP_DAY))) {
      return Optional.empty();
    }
    LocalDateTime zero =
        from1904 ? ZERO_OF_1904 : ZERO_OF_1900.plusDays(days < FALSE_LEAP_DAY ? 1 : 0);
    return Optional.of(
        valueOf(zero.plus(Math.round(days * MILLISECONDS_PER_DAY), ChronoUnit.MILLIS)));
  }

  /** A date as Strict workbooks store it. */
  static SheetValue ofIso(String text) {
    try {
      LocalDateTime time =
          parse(StringUtils.removeEnd(text, "Z")).plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS);
      return time.toLocalDate().equals(ZERO_OF_1900.toLocalDate())
          ? ofHours(daysBetween(ZERO_OF_1900, time))
          : valueOf(time);
    } catch (DateTimeException timeAlone) {
      return new SheetValue(CellType.TEXT, text);
    }
  }

  /** A time of day or a duration, as text. Surveyors keep degrees, minutes and seconds so too. */
  static SheetValue ofHours(double days) {
    Duration time =
        Duration.ofNanos(1000 * Math.round(Math.abs(days) * MILLISECONDS_PER_DAY * 1000));
    String fraction = Numbers.plain(time.toNanosPart() / 1e9).substring(1);
    return new SheetValue(
        CellType.TEXT,
        String.format(
            Locale.ROOT,
            "%s%02d:%02d:%02d%s",
            days < 0 ? "-" : "",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart(),
            fraction));
  }

  static SheetValue valueOf(LocalDateTime time) {
    return time.equals(time.truncatedTo(ChronoUnit.DAYS))
        ? new SheetValue(CellType.DATE, time.toLocalDate().toString())
        : new SheetValue(CellType.DATE_TIME, time.toString());
  }

  static LocalDateTime timeOf(SheetValue date) {
    return parse(date.text());
  }

  private static LocalDateTime parse(String text) {
    return text.contains("T") ? LocalDateTime.parse(text) : LocalDate.parse(text).atStartOfDay();
  }

  static LocalDateTime ofMicroseconds(long count) {
    return UNIX_EPOCH.plus(count, ChronoUnit.MICROS);
  }

  static long microsecondsOf(SheetValue date) {
    return 1000 * ChronoUnit.MILLIS.between(UNIX_EPOCH, timeOf(date));
  }

  /** Whether every spreadsheet reads a time back as it is. */
  static boolean fits(LocalDateTime time) {
    return time.getYear() <= LAST_YEAR
        && !time.isBefore(ZERO_OF_1900.plusDays(FALSE_LEAP_DAY + 1))
        && time.equals(time.truncatedTo(ChronoUnit.MILLIS));
  }

  static String serialOf(LocalDateTime time, boolean from1904) {
    return Numbers.plain(daysBetween(from1904 ? ZERO_OF_1904 : ZERO_OF_1900, time));
  }

  private static double daysBetween(LocalDateTime zero, LocalDateTime time) {
    return (double) ChronoUnit.MILLIS.between(zero, time) / MILLISECONDS_PER_DAY;
  }
}
