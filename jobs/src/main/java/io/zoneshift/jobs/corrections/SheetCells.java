package io.zoneshift.jobs.corrections;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.definition.Checksums;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.storage.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Fingerprints a row for the sheet of rejects, and tells a clerk's edit of a cell from what a
 * spreadsheet does to it unasked.
 */
final class SheetCells {
  // A spreadsheet would cut a longer cell short.
  private static final int LONGEST = 32_000;
  private static final int CHECK_DIGITS = 16;
  private static final String KEY_MARK = "k";
  private static final MathContext HELD_DIGITS = new MathContext(15, RoundingMode.DOWN);
  // A spreadsheet saves a number as it shows it, which is with so many digits or more.
  private static final int SHOWN_DIGITS = 10;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,40}([.,]\\d{1,40})?([eE][-+]?\\d{1,3})?");
  private static final Pattern DATE =
      Pattern.compile("(?i)\\d{1,4}([-./])\\d{1,2}\\1\\d{1,4}( \\d\\d?(:\\d\\d){1,2}( [AP]M)?)?");
  // Such as 1-2, 12/3 or 3.5, which a spreadsheet takes for a day or a month, and then spells.
  private static final Pattern TWO_NUMBERS = Pattern.compile("\\d{1,4}[-./]\\d{1,4}");
  private static final Pattern WITH_MONTH =
      Pattern.compile("\\d\\d?\\.?[-. ]\\p{L}{3,4}\\.?|\\p{L}{3,4}[-. ]\\d\\d");

  private SheetCells() {}

  /** A cell as the sheet shows it. */
  static String shown(@Nullable String cell) {
    return cell == null ? "" : cell.length() > LONGEST ? "(too long for a spreadsheet)" : cell;
  }

  /**
   * A fingerprint of an input's row. Its letter keeps a spreadsheet from taking it for a number.
   */
  static String check(List<@Nullable String> cells, @Nullable Object malformedLine) {
    List<@Nullable Object> parts = new ArrayList<>();
    // A huge geometry would take seconds to digest.
    cells.forEach(
        cell ->
            parts.add(cell != null && cell.length() > LONGEST ? (Object) cell.hashCode() : cell));
    parts.add(Objects.toString(malformedLine, null));
    String json = Json.of(parts).toString();
    return "r" + Checksums.of(json.getBytes(UTF_8)).substring(0, CHECK_DIGITS);
  }

  /**
   * What follows that if the row has a key, by which it is found whatever becomes of the key's
   * cells.
   */
  static String keyPart(@Nullable String key) {
    return key == null ? "" : KEY_MARK + HexFormat.of().toHexDigits(RowKey.hash(key));
  }

  static String rowPartOf(String check) {
    return StringUtils.substringBefore(check, KEY_MARK);
  }

  static String keyPartOf(String check) {
    return check.substring(rowPartOf(check).length());
  }

  /** What a row of the input with that key is known by in a sheet. */
  static List<String> handles(String key) {
    return List.of(loose(key), keyPart(key));
  }

  /** The same for all keys that a spreadsheet would save alike, such as 007 and 7. */
  static String loose(String key) {
    return RowKey.partsOf(key).stream()
        .map(part -> number(part).map(value -> value.stripTrailingZeros().toString()).orElse(part))
        .collect(Collectors.joining("\n"));
  }

  /** Whether a cell is what a spreadsheet makes of another that nobody touched. */
  static boolean isUntouched(String original, String saved) {
    String before = original.strip();
    String after = saved.strip();
    if (before.equals(after) || saved.equals("'" + original)) {
      return true;
    }
    if (DATE.matcher(before).matches() && DATE.matcher(after).matches()) {
      return !shape(before).equals(shape(after)) && fieldsOf(before).equals(fieldsOf(after));
    }
    if (TWO_NUMBERS.matcher(before).matches() && WITH_MONTH.matcher(after).matches()) {
      return true;
    }
    Optional<BigDecimal> exact = number(before);
    Optional<BigDecimal> rounded = number(after);
    if (exact.isEmpty() || rounded.isEmpty()) {
      return before.matches("(?i)true|false") && before.equalsIgnoreCase(after);
    }
    int digits = Math.max(after.matches(".*[eE].*") ? 1 : SHOWN_DIGITS, rounded.get().precision());
    return Stream.of(new MathContext(digits), HELD_DIGITS)
        .anyMatch(kept -> exact.get().round(kept).compareTo(rounded.get()) == 0);
  }

  private static String shape(String date) {
    return date.replaceAll("\\d", "0");
  }

  /**
   * Its year, month and day in any order. A time is left out, as a spreadsheet drops its seconds.
   */
  private static List<Integer> fieldsOf(String date) {
    return Stream.of(date.split("\\D", -1))
        .limit(3)
        .map(field -> Integer.parseInt(field) % 100)
        .sorted()
        .toList();
  }

  /** With either decimal mark. */
  static Optional<BigDecimal> number(String cell) {
    return Optional.of(cell)
        .filter(NUMBER.asMatchPredicate())
        .map(text -> new BigDecimal(text.replace(',', '.')));
  }
}
