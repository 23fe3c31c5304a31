package io.zoneshift.fit;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.shift.FitPlane;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.via.FitPlanes;
import java.util.Arrays;

/**
 * Projects one side's points to the plane on which they are fitted.
 *
 * @param definition the text that the fit file keeps of it
 * @param heights whether they are fitted
 */
record SidePlane(FitSide side, String definition, FitPlane plane, boolean heights) {
  /** The side's own plane, or else a transverse Mercator plane on a meridian. */
  static SidePlane of(FitSide side, boolean own, double meridian, boolean heights) {
    String definition = own ? side.definition() : side.planeAt(meridian);
    ReferenceSystem crs = own ? side.crs() : CrsParser.parse(definition);
    return new SidePlane(side, definition, FitPlanes.of(crs).orElseThrow(), heights);
  }

  Network.End end(double[] given) {
    double[] place = {given[0], given[1], heights ? given[2] : 0};
    double[] onPlane = {place[0], place[1]};
    if (!plane.project(onPlane)) {
      Arrays.fill(onPlane, Double.NaN);
    }
    double[] space = place.clone();
    if (!plane.isLocal()) {
      new Geocentric(side.crs().datum().ellipsoid()).fromGeodetic(space);
    }
    return new Network.End(place, onPlane, space);
  }
}
