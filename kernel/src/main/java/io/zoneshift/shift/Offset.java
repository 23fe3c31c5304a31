package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.text.Numbers;

/** Adds constant degrees to the longitude and the latitude. */
public record Offset(double lon, double lat) implements Shift, Step {
  @Override
  public Offset inverse() {
    return new Offset(0.0 - lon, 0.0 - lat);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public boolean isIdle(Ellipsoid from, Ellipsoid to) {
    return equals(new Offset(0, 0));
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  @Override
  public byte apply(double[] point) {
    point[0] = Longitudes.normalize(point[0] + lon);
    point[1] += lat;
    return Math.abs(point[1]) <= 90 ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return apply(point) == StatusCode.OK && Longitudes.spread(point[1], groundMetres) < 90;
  }

  @Override
  public String describe() {
    return "add %s degrees to the longitude and %s to the latitude"
        .formatted(Numbers.plain(lon), Numbers.plain(lat));
  }
}
