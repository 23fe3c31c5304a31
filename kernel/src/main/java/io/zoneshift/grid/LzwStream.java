package io.zoneshift.grid;

import java.io.IOException;
import java.io.InputStream;

/**
 * Unpacks LZW as section 13 of TIFF 6.0 defines it, in fixed memory. The library's decoder lets its
 * table and its output grow without a limit.
 */
final class LzwStream extends InputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int MAX_BITS = 12;
  private static final int CODES = 1 << MAX_BITS;

  private final InputStream in;
  // A code above END stands for the string of an earlier code, and one more byte.
  private final short[] prefixes = new short[CODES];
  private final byte[] suffixes = new byte[CODES];
  // The string of the last code, with its first byte on top.
  private final byte[] stack = new byte[CODES];
  private int stacked;
  private int previous = CLEAR;
  private int firstByte;
  private int free = END + 1;
  private int bitBuffer;
  private int bufferedBits;

  LzwStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    while (stacked == 0) {
      int code = previous == END ? END : nextCode();
      if (code == CLEAR) {
        free = END + 1;
      } else if (code != END) {
        expand(code);
      }
      previous = code;
      if (code == END) {
        return -1;
      }
    }
    return Byte.toUnsignedInt(stack[--stacked]);
  }

  /** Unlike the inherited method, this one does not hide damage behind a short read. */
  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      int next = read();
      if (next < 0) {
        return i == 0 ? -1 : i;
      }
      into[start + i] = (byte) next;
    }
    return length;
  }

  private void expand(int code) throws IOException {
    GridDamage.require(code <= (previous == CLEAR ? END : free), "a strip or tile");
    int rest = code;
    if (code == free) {
      // The code that is about to be defined: the previous string, and its first byte again.
      stack[stacked++] = (byte) firstByte;
      rest = previous;
    }
    for (; rest > END; rest = prefixes[rest]) {
      stack[stacked++] = suffixes[rest];
    }
    firstByte = rest;
    stack[stacked++] = (byte) rest;
    if (previous != CLEAR && free < CODES) {
      prefixes[free] = (short) previous;
      suffixes[free++] = (byte) firstByte;
    }
  }

  private int nextCode() throws IOException {
    // TIFF widens its codes one code before it must.
    int bits = Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
    for (; bufferedBits < bits; bufferedBits += Byte.SIZE) {
      int next = in.read();
      if (next < 0) {
        return END;
      }
      bitBuffer = (bitBuffer << Byte.SIZE) | next;
    }
    bufferedBits -= bits;
    return (bitBuffer >> bufferedBits) & ((1 << bits) - 1);
  }
}
