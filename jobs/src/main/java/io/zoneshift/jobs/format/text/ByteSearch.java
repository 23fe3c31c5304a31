package io.zoneshift.jobs.format.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks through text eight bytes at a time. */
final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long SIGNS = 0x8080808080808080L;

  private ByteSearch() {}

  /** The place of the first line end or such byte in a range, or else the range's end. */
  static int lineEndOr(byte wanted, byte[] bytes, int from, int to) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      long hits = (first(word, wanted) | first(word, '\n') | first(word, '\r')) & SIGNS;
      if (hits != 0) {
        return at + (Long.numberOfTrailingZeros(hits) >> 3);
      }
    }
    while (at < to && bytes[at] != wanted && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  /** Sets the sign of the word's first such byte, and of none before it. */
  private static long first(long word, int wanted) {
    long others = word ^ (wanted & 0xFF) * ONES;
    return (others - ONES) & ~others;
  }

  static boolean isAscii(byte[] bytes, int from, int to) {
    long all = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      all |= (long) WORDS.get(bytes, at);
    }
    for (; at < to; at++) {
      all |= bytes[at];
    }
    return (all & SIGNS) == 0;
  }
}
