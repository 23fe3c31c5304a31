package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.LocalLevel;
import io.zoneshift.text.Numbers;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Between a topocentric frame and geocentric coordinates. */
final class Topocentric implements Step {
  private final TopocentricCrs crs;
  private final boolean outward;
  private final LocalLevel level;
  private final double[] origin;

  private Topocentric(TopocentricCrs crs, boolean outward) {
    this.crs = crs;
    this.outward = outward;
    level = new LocalLevel(crs.lon(), crs.lat());
    origin = new double[] {crs.lon(), crs.lat(), crs.height()};
    new Geocentric(crs.datum().ellipsoid()).fromGeodetic(origin);
  }

  static Topocentric reading(TopocentricCrs crs) {
    return new Topocentric(crs, true);
  }

  static Topocentric writing(TopocentricCrs crs) {
    return new Topocentric(crs, false);
  }

  @Override
  public byte apply(double[] point) {
    if (outward) {
      crs.order().swap(point);
      level.toGeocentric(point);
      move(point, 1);
    } else {
      move(point, -1);
      level.fromGeocentric(point);
      crs.order().swap(point);
    }
    return StatusCode.OK;
  }

  private void move(double[] point, int sign) {
    for (int i = 0; i < origin.length; i++) {
      point[i] += sign * origin[i];
    }
  }

  @Override
  public String describe() {
    String frame =
        crs.name()
            + " at "
            + DoubleStream.of(crs.lon(), crs.lat(), crs.height())
                .mapToObj(Numbers::plain)
                .collect(Collectors.joining(", "));
    return outward ? frame + " to geocentric" : "geocentric to " + frame;
  }
}
