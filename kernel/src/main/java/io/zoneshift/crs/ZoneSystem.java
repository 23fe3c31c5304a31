package io.zoneshift.crs;

import io.zoneshift.geodesy.Longitudes;

/** Numbers the Gauss-Krüger zones of one width, eastward from Greenwich. */
public enum ZoneSystem {
  /** Zone 1 spans 1.5° to 4.5°; Greenwich is the meridian of zone 120. */
  GK3(3, 1.5),
  /** Zone 1 spans 0° to 6°. */
  GK6(6, 0);

  // A point computed to lie on a boundary may come out a rounding error west of it.
  private static final double BOUNDARY_SLACK_DEGREES = 1e-11;

  private final int width;
  private final double firstBoundary;

  ZoneSystem(int width, double firstBoundary) {
    this.width = width;
    this.firstBoundary = firstBoundary;
  }

  /** In degrees. */
  public int width() {
    return width;
  }

  public int count() {
    return 360 / width;
  }

  public String spelling() {
    return "gk" + width;
  }

  public double centralMeridian(int zone) {
    return Longitudes.normalize(firstBoundary + (zone - 0.5) * width);
  }

  /** The zone of a longitude from Greenwich. A boundary belongs to the zone east of it. */
  public int zoneOf(double lon) {
    double strip = Math.floor((lon - firstBoundary + BOUNDARY_SLACK_DEGREES) / width);
    return Math.floorMod((int) strip, count()) + 1;
  }

  /** The zone whose number an easting carries, or 0 if it carries none of these. */
  public int zoneOfPrefix(double easting) {
    int prefix = (int) (easting / Zone.PREFIX_STEP);
    return prefix >= 1 && prefix <= count() ? prefix : 0;
  }
}
