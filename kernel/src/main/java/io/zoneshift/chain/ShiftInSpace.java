package io.zoneshift.chain;

import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.SpaceMap;

/** Maps geocentric coordinates from the datum of one ellipsoid to that of another. */
record ShiftInSpace(Ellipsoid from, SpaceMap map, String description, Ellipsoid to)
    implements Step {
  ShiftInSpace then(ShiftInSpace next) {
    return new ShiftInSpace(
        from, map.then(next.map), description + ", then " + next.description, next.to);
  }

  @Override
  public byte apply(double[] point) {
    map.apply(point);
    return StatusCode.OK;
  }

  @Override
  public String describe() {
    return description;
  }
}
