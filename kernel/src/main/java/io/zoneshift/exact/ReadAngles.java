package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.geodesy.Longitudes;

/** From a geographic CRS's unit and prime meridian to degrees from Greenwich. */
record ReadAngles(GeographicCrs crs) implements Step {
  @Override
  public byte apply(double[] point) {
    double lon = point[0] * crs.degreesPerUnit();
    point[0] = Longitudes.normalize(lon + crs.datum().primeMeridian());
    point[1] *= crs.degreesPerUnit();
    // Longitudes counted from 0 to 360 are usual; more than a turn is some other kind of number.
    return Math.abs(lon) <= 360 && Math.abs(point[1]) <= 90
        ? StatusCode.OK
        : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    double lon = point[0] * crs.degreesPerUnit();
    double spread = Longitudes.spread(point[1] * crs.degreesPerUnit(), groundMetres);
    return apply(point) == StatusCode.OK && spread < 180 && Math.abs(lon) + spread < 360;
  }

  @Override
  public String describe() {
    return "read " + crs.describeAngles();
  }
}
