package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.shift.FitPlane;
import io.zoneshift.shift.PlaneShift;

/** A shift of degrees by a map that was fitted between two planes. */
record ShiftOnPlane(PlaneShift shift) implements Step {
  @Override
  public byte apply(double[] point) {
    FitPlane from = shift.inverted() ? shift.target() : shift.source();
    FitPlane to = shift.inverted() ? shift.source() : shift.target();
    // What the planes do not reach is far from the fitted area too.
    return from.project(point) && map(point) && to.unproject(point)
        ? StatusCode.OK
        : StatusCode.OUTSIDE_GRID;
  }

  private boolean map(double[] point) {
    if (shift.inverted()) {
      return shift.map().inverse(point);
    }
    shift.map().forward(point);
    return true;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    Projection from = (shift.inverted() ? shift.target() : shift.source()).projection();
    Projection to = (shift.inverted() ? shift.source() : shift.target()).projection();
    return shift.map().keepsScale()
        && from.isSmoothAround(point[0], point[1], groundMetres)
        && apply(point) == StatusCode.OK
        && to.isSmoothAround(point[0], point[1], groundMetres);
  }

  @Override
  public String describe() {
    return shift.describe();
  }
}
