package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.text.Numbers;

/**
 * Takes a height from one unit to another. A unit is so many metres upward, and negative for
 * depths.
 */
public record HeightUnit(double fromMetres, double toMetres) implements Shift, Step {
  @Override
  public HeightUnit inverse() {
    return new HeightUnit(toMetres, fromMetres);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public byte apply(double[] point) {
    point[2] = point[2] * fromMetres / toMetres + 0.0;
    return Double.isFinite(point[2]) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
  }

  @Override
  public String describe() {
    return "multiply the height by " + Numbers.plain(fromMetres / toMetres) + ", for its unit";
  }
}
