package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.Zone;

/** Refuses an easting that does not carry its zone's number. */
record CheckPrefix(Zone zone) implements Step {
  @Override
  public byte apply(double[] point) {
    return zone.admits(point[0]) ? StatusCode.OK : StatusCode.WRONG_ZONE;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return true;
  }

  @Override
  public String describe() {
    return "check that the easting "
        + (zone.isPrefixed() ? "carries zone " + zone.number() : "carries no prefix");
  }
}
