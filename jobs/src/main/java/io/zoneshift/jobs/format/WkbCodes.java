package io.zoneshift.jobs.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the code by which ISO WKB gives a geometry's type and dimensions. */
public final class WkbCodes {
  public static final int POINT = 1;
  public static final int LINE = 2;
  public static final int POLYGON = 3;
  public static final int COLLECTION = 7;

  /** What the multi form of a point, a line or a polygon adds to its type. */
  public static final int MULTI = 3;

  /** The bytes of a geometry's byte order and code. */
  public static final int HEADER_BYTES = 1 + Integer.BYTES;

  private static final int WITH_Z = 1000;
  private static final int WITH_M = 2000;

  private WkbCodes() {}

  /** Reads a geometry's header, and gives the buffer its byte order. */
  public static int read(ByteBuffer wkb) {
    return wkb.order(wkb.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN).getInt();
  }

  /** The code without its Z and M. */
  public static int typeOf(int code) {
    return code % WITH_Z;
  }

  public static boolean hasZ(int code) {
    return code / WITH_Z % 2 == 1;
  }

  public static boolean hasM(int code) {
    return code >= WITH_M;
  }

  /** The bytes of a vertex. */
  public static int strideOf(int code) {
    return Double.BYTES * (2 + (hasZ(code) ? 1 : 0) + (hasM(code) ? 1 : 0));
  }
}
