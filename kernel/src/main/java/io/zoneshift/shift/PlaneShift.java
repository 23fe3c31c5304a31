package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Ellipsoid;

/** Shifts degrees by a map that was fitted between two planes. */
public record PlaneShift(FitPlane source, PlaneMap map, FitPlane target, boolean inverted)
    implements Shift, Step {
  @Override
  public PlaneShift inverse() {
    return new PlaneShift(source, map, target, !inverted);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public boolean isSmooth() {
    return map.isSmooth();
  }

  @Override
  public byte apply(double[] point) {
    // What the planes do not reach is far from the fitted area too.
    return start().project(point) && move(point) && end().unproject(point)
        ? StatusCode.OK
        : StatusCode.OUTSIDE_GRID;
  }

  private boolean move(double[] point) {
    if (inverted) {
      return map.inverse(point);
    }
    map.forward(point);
    return true;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return map.stretchesLittle(inverted)
        && start().projection().isSmoothAround(point[0], point[1], groundMetres)
        && apply(point) == StatusCode.OK
        && end().projection().isSmoothAround(point[0], point[1], groundMetres);
  }

  private FitPlane start() {
    return inverted ? target : source;
  }

  private FitPlane end() {
    return inverted ? source : target;
  }

  @Override
  public String describe() {
    return (inverted ? "inverse " : "")
        + (map.isSmooth() ? "fitted map" : "fitted triangulation")
        + " of the plane";
  }
}
