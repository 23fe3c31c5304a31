package io.zoneshift.jobs.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks through text eight bytes at a time. */
public final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long SIGNS = 0x8080808080808080L;

  private ByteSearch() {}

  /**
   * Of eight bytes, sets the sign of each that is a quote, a line end or the wanted one. It may set
   * those of others too, such as blanks.
   */
  public static long marksOr(byte wanted, byte[] bytes, int at) {
    long word = (long) WORDS.get(bytes, at);
    long others = word ^ (wanted & 0xFF) * ONES;
    return (((others - ONES) & ~others) | ((word - ('"' + 1) * ONES) & ~word)) & SIGNS;
  }

  /** Counts the quotes, line ends and such bytes of a range, which seven more bytes must follow. */
  public static int countSpecial(byte wanted, byte[] bytes, int from, int to) {
    int found = 0;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at);
      long signs = equal(word, wanted) | equal(word, '"') | equal(word, '\n') | equal(word, '\r');
      found += Long.bitCount(signs << (Byte.SIZE * Math.max(0, at + Long.BYTES - to)));
    }
    return found;
  }

  private static long equal(long word, int wanted) {
    long others = word ^ (wanted & 0xFF) * ONES;
    return ~((others & ~SIGNS) + ~SIGNS | others) & SIGNS;
  }

  public static boolean isAscii(byte[] bytes, int from, int to) {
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
