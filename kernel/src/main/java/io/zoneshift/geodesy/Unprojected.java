package io.zoneshift.geodesy;

/** Stands for the projection of a local plane, whose points are metres on both sides of it. */
public enum Unprojected implements Projection {
  INSTANCE;

  @Override
  public boolean forward(double[] point) {
    return true;
  }

  @Override
  public boolean inverse(double[] point) {
    return true;
  }

  @Override
  public boolean isSmoothAround(double east, double north, double groundMetres) {
    return true;
  }

  @Override
  public String describe() {
    return "no known projection";
  }
}
