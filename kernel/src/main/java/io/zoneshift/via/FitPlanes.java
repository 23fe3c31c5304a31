package io.zoneshift.via;

import io.zoneshift.crs.Axes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.shift.FitPlane;
import java.util.Optional;

/** Takes a CRS's plane as one to fit on. */
public final class FitPlanes {
  private FitPlanes() {}

  /**
   * Its coordinates in metres, with westings and southings negated; empty unless it is one plane.
   */
  public static Optional<FitPlane> of(ReferenceSystem crs) {
    if (!(crs instanceof ProjectedCrs plane)) {
      return Optional.of(FitPlane.LOCAL).filter(local -> crs.datum().isLocal());
    }
    Axes axes = plane.axes();
    return Optional.of(
        new FitPlane(
            plane.projection(),
            axes.falseEasting() * axes.eastSign() * axes.metresPerUnit(),
            axes.falseNorthing() * axes.northSign() * axes.metresPerUnit()));
  }
}
