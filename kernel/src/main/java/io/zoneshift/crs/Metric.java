package io.zoneshift.crs;

import io.zoneshift.geodesy.Longitudes;
import java.io.Serializable;

/**
 * Measures small distances in a CRS's coordinates.
 *
 * @param unit degrees in a unit if angular, else metres
 */
public record Metric(boolean angular, double unit) implements Serializable {
  /** At the poles, where a degree is longest. */
  public static final double MOST_METRES_PER_DEGREE = 111_700;

  private static final double METRES_PER_DEGREE = 111_195;

  /** The metres in a unit; for angles, where a degree is longest. */
  public double mostMetresPerUnit() {
    return unit * (angular ? MOST_METRES_PER_DEGREE : 1);
  }

  /** Metres: on the plane, or for angles on the mean sphere, which is good to 0.6%. */
  public double distance(double east1, double north1, double east2, double north2) {
    double east = (east2 - east1) * unit;
    double north = (north2 - north1) * unit;
    if (!angular) {
      return StrictMath.hypot(east, north);
    }
    double parallel = StrictMath.cos(Math.toRadians((north1 + north2) / 2 * unit));
    return METRES_PER_DEGREE * StrictMath.hypot(Longitudes.normalize(east) * parallel, north);
  }
}
