package io.zoneshift.text;

/** Converts between ASCII and its full-width forms, which Chinese keyboards type. */
public final class FullWidth {
  private static final int OFFSET = '！' - '!';
  private static final char BLANK = '\u3000';

  private FullWidth() {}

  /** The text with ASCII for each such form, character for character. */
  public static String narrow(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      char c = characters[i];
      characters[i] = c == BLANK ? ' ' : c >= '！' && c <= '～' ? (char) (c - OFFSET) : c;
    }
    return new String(characters);
  }

  /** The full-width form of a sign of ASCII. */
  public static char of(char sign) {
    return sign == ' ' ? BLANK : (char) (sign + OFFSET);
  }
}
