package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.geodesy.Area;
import java.util.List;

/**
 * Gives a position in metres from the ellipsoid's centre: x towards Greenwich, z towards the north
 * pole.
 */
public record GeocentricCrs(String spelling, String name, Datum datum, Area area)
    implements CartesianCrs {

  @Override
  public List<String> fields() {
    return List.of("x", "y", "z");
  }

  @Override
  public GeocentricCrs as(String newSpelling, Datum newDatum, Area newArea) {
    return new GeocentricCrs(newSpelling, name, newDatum, newArea);
  }

  @Override
  public void addStepsToDegrees(ChainBuilder chain) {
    chain.checkDistance();
    chain.leaveSpace(datum.ellipsoid());
  }

  @Override
  public void addStepsFromDegrees(ChainBuilder chain) {
    chain.enterSpace(datum.ellipsoid());
  }
}
