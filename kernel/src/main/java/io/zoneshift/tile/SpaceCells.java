package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.exact.Chains;

/** Puts each point of a Cartesian system in the cell of its longitude and latitude. */
final class SpaceCells implements TileGrid {
  private static final TileGrid DEGREES = new DegreeCells(1);
  private static final ThreadLocal<double[]> PLACE = ThreadLocal.withInitial(() -> new double[3]);

  private final ReferenceSystem crs;
  private final transient Chain toDegrees;

  SpaceCells(ReferenceSystem crs) {
    this.crs = crs;
    toDegrees = Chains.toDegrees(crs, false);
  }

  /** Two coordinates are no position here. */
  @Override
  public long tileOf(double east, double north) {
    return TileId.NONE;
  }

  @Override
  public long tileOf(double[] point) {
    double[] place = PLACE.get();
    System.arraycopy(point, 0, place, 0, place.length);
    toDegrees.apply(place);
    return DEGREES.tileOf(place);
  }

  private Object readResolve() {
    return new SpaceCells(crs);
  }
}
