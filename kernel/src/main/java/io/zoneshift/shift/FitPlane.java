package io.zoneshift.shift;

import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.Unprojected;
import java.io.Serializable;

/**
 * Projects degrees to the plane on which a shift was fitted, as metres east and north of a false
 * origin.
 */
public record FitPlane(Projection projection, double falseEasting, double falseNorthing)
    implements Serializable {
  /** That of a local system, whose points are its metres already, and never degrees. */
  public static final FitPlane LOCAL = new FitPlane(Unprojected.INSTANCE, 0, 0);

  public boolean isLocal() {
    return projection == Unprojected.INSTANCE;
  }

  /** From degrees; false outside the projection's domain. */
  public boolean project(double[] point) {
    boolean projected = projection.forward(point);
    point[0] += falseEasting;
    point[1] += falseNorthing;
    return projected;
  }

  /** To degrees; false outside the projection's domain. */
  public boolean unproject(double[] point) {
    point[0] -= falseEasting;
    point[1] -= falseNorthing;
    return projection.inverse(point);
  }
}
