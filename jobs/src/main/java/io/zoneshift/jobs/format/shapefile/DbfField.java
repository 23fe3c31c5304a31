package io.zoneshift.jobs.format.shapefile;

import java.io.Serializable;

/**
 * A field of a .dbf.
 *
 * @param type dBase's letter
 * @param offset where its cell begins in a record
 */
record DbfField(String name, char type, int offset, int width, int decimals)
    implements Serializable {
  static final char TEXT = 'C';
  static final char NUMBER = 'N';
  static final char FLOAT = 'F';
  static final char DATE = 'D';
  static final char LOGICAL = 'L';

  boolean isNumeric() {
    return type == NUMBER || type == FLOAT;
  }

  /** Where the cell of a record begins without its padding. Text keeps the blanks before it. */
  int startIn(byte[] bytes, int record, int end) {
    int at = record + offset;
    while (type != TEXT && at < end && (bytes[at] == ' ' || bytes[at] == 0)) {
      at++;
    }
    return at;
  }

  /** Where it ends without its padding. */
  int endIn(byte[] bytes, int record) {
    int start = record + offset;
    int end = type == TEXT ? start : start + width;
    // After a NUL in text comes whatever the writer's buffer held.
    while (end < start + width && bytes[end] != 0) {
      end++;
    }
    while (end > start && (bytes[end - 1] == ' ' || bytes[end - 1] == 0)) {
      end--;
    }
    return end;
  }

  /** Whether a cell without its padding is one of the ways to write NULL. */
  boolean isNull(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      byte sign = bytes[at];
      boolean filler =
          type != TEXT
              && (sign == '*'
                  || (type == DATE ? sign == '0' : type == LOGICAL ? sign == '?' : sign == '.'));
      if (!filler) {
        return false;
      }
    }
    return true;
  }
}
