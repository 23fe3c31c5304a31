package io.zoneshift.text;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the side of the equator or of the prime meridian that an angle's text names. */
public enum Hemisphere {
  NORTH("с|с\\.? ?ш|пн|пн\\.? ?ш|北[纬緯]?"),
  SOUTH("ю|ю\\.? ?ш|пд|пд\\.? ?ш|南[纬緯]?"),
  // The first letter is the Cyrillic one that looks like E.
  EAST("е|в|в\\.? ?д|сх|сх\\.? ?д|[东東][经經]?"),
  WEST("з|з\\.? ?д|зх|зх\\.? ?д|西[经經]?");

  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{IsCyrillic}\\p{IsHan}](?:[. ]*[\\p{IsCyrillic}\\p{IsHan}])*(?:\\.(?!\\d))?");

  @SuppressWarnings("ImmutableEnumChecker") // A Pattern is immutable.
  private final Pattern spellings;

  Hemisphere(String spellings) {
    this.spellings = Pattern.compile("(?iu)(?:" + spellings + ")\\.?");
  }

  public boolean isOfLatitude() {
    return this == NORTH || this == SOUTH;
  }

  boolean isNegative() {
    return this == SOUTH || this == WEST;
  }

  /** The one that N, S, E or W stands for, in either case; null for no letter. */
  static @Nullable Hemisphere ofLetter(String letter) {
    return letter.isEmpty()
        ? null
        : values()["NSEW".indexOf(Character.toUpperCase(letter.charAt(0)))];
  }

  /** Puts N, S, E and W in place of their Russian, Ukrainian and Chinese spellings. */
  static String inLatin(String text) {
    return WORD.matcher(text).replaceAll(word -> letterFor(word.group()));
  }

  private static String letterFor(String word) {
    for (Hemisphere hemisphere : values()) {
      if (hemisphere.spellings.matcher(word).matches()) {
        return hemisphere.name().substring(0, 1);
      }
    }
    return word;
  }
}
