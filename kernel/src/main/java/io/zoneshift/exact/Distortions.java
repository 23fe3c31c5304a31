package io.zoneshift.exact;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geodesy.Distortion;
import io.zoneshift.geodesy.Projection;
import java.util.List;

/** The convergence and scale at points of a plane, or of a system of zones. Immutable. */
public final class Distortions {
  private final ReferenceSystem crs;
  private final Chain toDegrees;
  private final List<ProjectedCrs> planes;

  /**
   * Takes any CRS, though only one with a plane can answer.
   *
   * @param checked as for {@link Chains#between}
   */
  public Distortions(ReferenceSystem crs, boolean checked) {
    this.crs = crs;
    toDegrees = Chains.toDegrees(crs, checked);
    planes = crs.planes();
  }

  /** Replaces a point by its convergence in degrees and its scale, and gives its status. */
  public byte apply(double[] point) {
    double east = point[0];
    byte status = toDegrees.apply(point);
    if (status == StatusCode.OK) {
      Projection projection = planes.get(Math.max(0, Planes.zoneAt(crs, east) - 1)).projection();
      Distortion distortion = projection.distortion(point[0], point[1]);
      point[0] = distortion.convergence();
      point[1] = distortion.scale();
    }
    return status;
  }
}
