package io.zoneshift.chain;

import io.zoneshift.geodesy.Geocentric;

/** Shifts in space a point that has no ellipsoidal height, by taking it at height 0. */
record ShiftOnSurface(Geocentric from, ShiftInSpace shift, Geocentric to) implements Step {
  @Override
  public byte apply(double[] point) {
    double[] space = Scratch.SPACE.get();
    space[0] = point[0];
    space[1] = point[1];
    space[2] = 0;
    from.fromGeodetic(space);
    shift.apply(space);
    boolean found = to.toGeodetic(space);
    point[0] = space[0];
    point[1] = space[1];
    return found ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return apply(point) == StatusCode.OK;
  }

  @Override
  public String describe() {
    return shift.describe() + ", at height 0";
  }
}
