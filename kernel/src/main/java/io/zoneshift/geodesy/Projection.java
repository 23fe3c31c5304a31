package io.zoneshift.geodesy;

import java.io.Serializable;

/**
 * Maps an ellipsoid to a plane. Degrees from Greenwich on one side, metres east and north of the
 * natural origin on the other. Points change in place, east first. Implementations are immutable
 * values.
 */
public interface Projection extends Serializable {
  /** Projects a point; false, with the point undefined, where there is no accurate answer. */
  boolean forward(double[] point);

  /** Undoes {@link #forward}, over the same domain. */
  boolean inverse(double[] point);

  /**
   * Whether all within {@code groundMetres} of a place is in the domain, with no cut or singular
   * point. A tile relies on a true answer; a needless false one only costs time.
   */
  boolean isSmoothAround(double lon, double lat, double groundMetres);

  /** Whether it keeps the angles of its datum's ellipsoid, and does not mirror. */
  default boolean isConformal() {
    return false;
  }

  /** The distortion at a point of the domain, if the projection is conformal. */
  default Distortion distortion(double lon, double lat) {
    return Distortion.UNDEFINED;
  }

  /** Does now what the first point would set off, so that wrong parameters are refused early. */
  default void prepare() {}

  /** The method and its parameters, for people. */
  String describe();
}
