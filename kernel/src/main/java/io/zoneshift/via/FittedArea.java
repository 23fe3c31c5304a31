package io.zoneshift.via;

import io.zoneshift.chain.Scratch;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.shift.Coverage;
import io.zoneshift.shift.FitPlane;
import java.io.Serializable;

/**
 * Refuses a point well outside the area where a shift was fitted.
 *
 * @param plane that of the coverage, on the datum that the fit starts from
 * @param afterShift whether the route ends on that datum
 */
public record FittedArea(FitPlane plane, Coverage coverage, boolean afterShift)
    implements Step, Serializable {
  // The plane's scale varies a little over a tile, and between the places where it is sampled.
  private static final double SCALE_MARGIN = 1.05;

  @Override
  public byte apply(double[] point) {
    double[] onPlane = Scratch.SPACE.get();
    return project(point[0], point[1], onPlane) && coverage.holds(onPlane[0], onPlane[1], 0)
        ? StatusCode.OK
        : StatusCode.OUTSIDE_GRID;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    if (plane.isLocal()) {
      return coverage.holds(point[0], point[1], SCALE_MARGIN * groundMetres);
    }
    double[] centre = new double[2];
    if (!plane.projection().isSmoothAround(point[0], point[1], 2 * groundMetres)
        || !project(point[0], point[1], centre)) {
      return false;
    }
    // The corners of a box of degrees around the circle bound its image.
    double beside = Longitudes.spread(point[1], groundMetres);
    double beyond = Longitudes.spread(0, groundMetres);
    double reach = 0;
    double[] corner = new double[2];
    for (int i = 0; i < 4; i++) {
      if (!project(
          point[0] + (i < 2 ? beside : -beside),
          point[1] + (i % 2 == 0 ? beyond : -beyond),
          corner)) {
        return false;
      }
      reach = Math.max(reach, StrictMath.hypot(corner[0] - centre[0], corner[1] - centre[1]));
    }
    return coverage.holds(centre[0], centre[1], SCALE_MARGIN * reach);
  }

  private boolean project(double lon, double lat, double[] result) {
    result[0] = lon;
    result[1] = lat;
    return (Math.abs(lat) <= 90 || plane.isLocal()) && plane.project(result);
  }

  @Override
  public boolean isBorder() {
    return true;
  }

  @Override
  public String describe() {
    return "check that the point is in or near the fitted area";
  }
}
