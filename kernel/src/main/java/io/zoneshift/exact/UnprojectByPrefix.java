package io.zoneshift.exact;

import io.zoneshift.crs.ZonedCrs;

/** From the zone whose number the easting carries, to degrees. */
final class UnprojectByPrefix extends ZoneSwitch {
  UnprojectByPrefix(ZonedCrs crs) {
    super(crs, Unproject::new);
  }

  @Override
  int zoneOf(double[] point) {
    return system.zoneOfPrefix(point[0]);
  }

  @Override
  public String describe() {
    return "inverse Gauss-Krüger in the " + system.width() + "-degree zone of the easting's prefix";
  }
}
