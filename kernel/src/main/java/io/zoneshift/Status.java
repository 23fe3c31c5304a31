package io.zoneshift;

import java.util.Locale;

/** What became of a point or a row. Later versions may add constants at the end. */
public enum Status {
  /** Converted. */
  OK,
  /** Some coordinates are null and others not. */
  MISSING_COORDINATE,
  /** Text, NaN or infinity. */
  NOT_A_NUMBER,
  /** A prefixed easting, as read or as it would be written, does not carry its zone's number. */
  WRONG_ZONE,
  /**
   * Over 1,000 km from a CRS's area of use, 50 km from a datum shift's, or outside the option
   * {@code area}.
   */
  OUTSIDE_AREA,
  /** The method has no accurate answer there. */
  OUTSIDE_DOMAIN,
  /** A line of text that is not a row of its table. */
  MALFORMED_ROW,
  /** Not covered by the grid or the fitted area. */
  OUTSIDE_GRID,
  /** Not whole WKB or WKT, too large, or with an SRID that is not the source's. */
  MALFORMED_GEOMETRY,
  /** A geometry that the target's antimeridian would tear, or a ring round a pole. */
  CROSSES_ANTIMERIDIAN,
  /** A row of a job in which a column of the key is empty. */
  MISSING_KEY,
  /** A row of a job that shares its key with another. */
  DUPLICATE_KEY,
  /** A row of a job that does not name its own CRS, or names one that is not served. */
  UNKNOWN_CRS,
  /** A row of a job with text that is no value of the type given for its column. */
  WRONG_TYPE;

  // In the order of their codes.
  private static final Status[] BY_CODE = values();

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The status that {@link Transform}'s array form wrote as a byte; 0 is {@link #OK}. */
  public static Status ofCode(byte code) {
    return BY_CODE[code];
  }

  /** The byte that {@link #ofCode} reads. It is the same in every version. */
  @SuppressWarnings("EnumOrdinal") // Constants are only ever added at the end.
  public byte code() {
    return (byte) ordinal();
  }

  /** The name in SQL, rejects and manifests, such as {@code wrong_zone}. */
  public String label() {
    return label;
  }
}
