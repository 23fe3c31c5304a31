package io.zoneshift.crs;

/** Three straight axes in space, in metres. */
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
