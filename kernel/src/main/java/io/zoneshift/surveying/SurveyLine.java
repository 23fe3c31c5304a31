package io.zoneshift.surveying;

import io.zoneshift.geodesy.Bearings;

/**
 * Holds the line from A to B, as a geodesic on the ellipsoid and as a chord on a plane. With γ the
 * convergence at A, bearing = azimuth − γ + δ_ab. Metres and degrees.
 *
 * @param scale the chord over the geodesic; the point scale if A is B
 * @param bearing of the chord, from grid north; NaN if A is B
 * @param deltaAb from the geodesic's image to the chord at A, clockwise; 0 if A is B
 * @param deltaBa the same at B
 */
public record SurveyLine(
    double chord,
    double scale,
    double bearing,
    double convergence,
    double deltaAb,
    double deltaBa) {
  public double geodesic() {
    return chord / scale;
  }

  /** Of the geodesic at A, from true north; NaN if A is B. */
  public double azimuth() {
    return Bearings.positive(bearing + convergence - deltaAb);
  }

  /** A length measured along this line on the ellipsoid, on the plane. */
  public double reduceDistance(double length) {
    return length * scale;
  }

  /** An azimuth measured at A towards B, as the chord's bearing. */
  public double reduceAzimuth(double azimuth) {
    return Bearings.positive(azimuth - convergence + deltaAb);
  }
}
