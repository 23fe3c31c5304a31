package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.geodesy.Longitudes;

/** From degrees from Greenwich to a geographic CRS's unit and prime meridian. */
record WriteAngles(GeographicCrs crs) implements Step {
  @Override
  public byte apply(double[] point) {
    point[0] = Longitudes.normalize(point[0] - crs.datum().primeMeridian()) / crs.degreesPerUnit();
    point[1] /= crs.degreesPerUnit();
    return StatusCode.OK;
  }

  /** Longitudes jump at 180° and at a pole. */
  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    double spread = Longitudes.spread(point[1], groundMetres);
    apply(point);
    return Math.abs(point[0] * crs.degreesPerUnit()) + spread < 180;
  }

  @Override
  public String describe() {
    return "write " + crs.describeAngles();
  }
}
