package io.zoneshift.jobs.format.shapefile;

/** The numbers of ISO WKB's geometry types. */
final class WkbCodes {
  static final int POINT = 1;
  static final int LINE = 2;
  static final int POLYGON = 3;

  // What a collection of one type, Z and M add to those.
  static final int MULTI = 3;
  static final int WITH_Z = 1000;
  static final int WITH_M = 2000;

  private WkbCodes() {}

  static boolean hasZ(int code) {
    return code / WITH_Z % 2 == 1;
  }

  static boolean hasM(int code) {
    return code >= WITH_M;
  }

  /** The bytes of a vertex. */
  static int strideOf(int code) {
    return Double.BYTES * (2 + (hasZ(code) ? 1 : 0) + (hasM(code) ? 1 : 0));
  }
}
