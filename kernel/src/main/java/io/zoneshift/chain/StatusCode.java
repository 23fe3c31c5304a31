package io.zoneshift.chain;

/**
 * Defines a point's status as a byte, for arrays and hot loops. {@code io.zoneshift.Status} names
 * them.
 */
public final class StatusCode {
  /** Every coordinate is NULL, or a geometry is empty. It is no error, and counts as ok. */
  public static final byte NO_COORDINATES = -1;

  public static final byte OK = 0;
  public static final byte MISSING_COORDINATE = 1;
  public static final byte NOT_A_NUMBER = 2;
  public static final byte WRONG_ZONE = 3;
  public static final byte OUTSIDE_AREA = 4;
  public static final byte OUTSIDE_DOMAIN = 5;
  public static final byte MALFORMED_ROW = 6;
  public static final byte OUTSIDE_GRID = 7;
  public static final byte MALFORMED_GEOMETRY = 8;
  public static final byte CROSSES_ANTIMERIDIAN = 9;
  public static final byte MISSING_KEY = 10;
  public static final byte DUPLICATE_KEY = 11;
  public static final byte UNKNOWN_CRS = 12;
  public static final byte WRONG_TYPE = 13;

  private StatusCode() {}
}
