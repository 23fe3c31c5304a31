package io.zoneshift.jobs.format.shapefile;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads and writes numbers in an array of bytes. They are little-endian, unless the name says
 * otherwise.
 */
final class ByteFields {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private ByteFields() {}

  static int intAt(byte[] bytes, int at) {
    return (int) INTS.get(bytes, at);
  }

  static void putInt(byte[] bytes, int at, int value) {
    INTS.set(bytes, at, value);
  }

  private static long longAt(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static double doubleAt(byte[] bytes, int at) {
    return Double.longBitsToDouble(longAt(bytes, at));
  }

  static void putDouble(byte[] bytes, int at, double value) {
    LONGS.set(bytes, at, Double.doubleToRawLongBits(value));
  }

  static int bigEndianAt(byte[] bytes, int at) {
    return Integer.reverseBytes(intAt(bytes, at));
  }

  static void putBigEndian(byte[] bytes, int at, int value) {
    putInt(bytes, at, Integer.reverseBytes(value));
  }

  /** A length or an offset in bytes, which the format stores as a count of 16-bit words. */
  static long sizeAt(byte[] bytes, int at) {
    return 2 * Integer.toUnsignedLong(bigEndianAt(bytes, at));
  }

  static void putSize(byte[] bytes, int at, long size) {
    putBigEndian(bytes, at, (int) (size / 2));
  }
}
