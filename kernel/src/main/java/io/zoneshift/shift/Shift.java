package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.GridFile;
import java.io.Serializable;
import java.util.List;

/**
 * Changes the datum of a point, in one direction. Each kind supplies its own steps, and the
 * defaults promise nothing about them. A shift is an immutable value, small enough to send to every
 * task.
 */
public interface Shift extends Serializable {
  /** The true inverse. */
  Shift inverse();

  /** Adds the steps from degrees on one ellipsoid's datum to degrees on the other's. */
  void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to);

  /** Whether it says that the datums are one, so that a route may leave it out. */
  default boolean isIdle(Ellipsoid from, Ellipsoid to) {
    return false;
  }

  /** Whether a polynomial can follow it. A grid has a kink at every cell. */
  default boolean isSmooth() {
    return false;
  }

  /** Whether it maps geocentric coordinates, by {@link ChainBuilder#shiftInSpace}. */
  default boolean actsInSpace() {
    return false;
  }

  /** Whether it knows what becomes of an ellipsoidal height. */
  default boolean carriesHeights() {
    return actsInSpace();
  }

  /** The grids that it reads, which are not serialized with it. */
  default List<GridFile> files() {
    return List.of();
  }
}
