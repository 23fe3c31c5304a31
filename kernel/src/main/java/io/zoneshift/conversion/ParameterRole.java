package io.zoneshift.conversion;

import java.util.Locale;

/**
 * Says what a projection's parameter does. EPSG has several parameters for each role, but no method
 * has two of one. Angles are in degrees, and false coordinates in the CRS's unit.
 */
public enum ParameterRole {
  LATITUDE(90),
  /** Counted from the datum's prime meridian. */
  MERIDIAN(360),
  PARALLEL(90),
  SECOND_PARALLEL(90),
  AZIMUTH(360),
  SKEW(360),
  SCALE(1e6),
  EASTING(1e12),
  NORTHING(1e12);

  private final double limit;

  ParameterRole(double limit) {
    this.limit = limit;
  }

  /** The largest size of a value. */
  public double limit() {
    return limit;
  }

  /** Its name in a message. */
  public String words() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  public boolean isLength() {
    return this == EASTING || this == NORTHING;
  }
}
