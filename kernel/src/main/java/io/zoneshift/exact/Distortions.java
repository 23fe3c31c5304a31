package io.zoneshift.exact;

import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geodesy.Distortion;
import io.zoneshift.geodesy.Projection;
import java.util.List;

/** Computes the convergence and scale at points of a plane, or of a system of zones. Immutable. */
public final class Distortions {
  private final ReferenceSystem crs;
  private final PointTransform toDegrees;
  private final List<ProjectedCrs> planes;

  /** Takes any CRS with its way to degrees, though only one with a plane can answer. */
  public Distortions(ReferenceSystem crs, PointTransform toDegrees) {
    this.crs = crs;
    this.toDegrees = toDegrees;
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
