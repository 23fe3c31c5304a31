package io.zoneshift.crs;

/** Gives a position along three straight axes in space, in metres. */
public interface CartesianCrs extends ReferenceSystem {
  @Override
  default Metric metric() {
    return new Metric(false, 1);
  }

  @Override
  default boolean isThreeDimensional() {
    return true;
  }
}
