package io.zoneshift.chain;

import io.zoneshift.geodesy.Area;
import java.util.Locale;

/** Refuses a point far from the area of use of a CRS or a shift. */
record CheckArea(String owner, Area area, double reachMetres) implements Step {
  @Override
  public byte apply(double[] point) {
    return isRegularAround(point, 0) ? StatusCode.OK : StatusCode.OUTSIDE_AREA;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return area.reaches(point[0], point[1], reachMetres - groundMetres);
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "check that the point is within %,.0f km of the area of %s",
        reachMetres / 1000,
        owner);
  }
}
