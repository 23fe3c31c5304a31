package io.zoneshift.tile;

import org.jspecify.annotations.Nullable;

/**
 * Chooses the zone of each point in a tile on the boundary of two target zones. That meridian is
 * equally far from the zones' central meridians, so a point's two eastings add up to the two false
 * eastings on it, and to more east of it. That tells the zone with no need of the longitude; a
 * straight line tells it sooner for all but the nearest points.
 */
final class AtZoneBoundary extends Tile {
  // What is left beside the line is nearly quadratic, and is sampled where such a function peaks.
  private static final double BEND_MARGIN = 2;

  private final Patch western;
  private final Patch eastern;
  private final double sumOfFalseEastings;
  private final double doubt;

  private final double atCentre;
  private final double slopeEast;
  private final double slopeNorth;
  private final double band;

  private AtZoneBoundary(
      Square square, Patch western, Patch eastern, double sumOfFalseEastings, double doubt) {
    super(square.id(), square.east(0), square.north(0));
    this.western = western;
    this.eastern = eastern;
    this.sumOfFalseEastings = sumOfFalseEastings;
    this.doubt = doubt;

    atCentre = beyond(centreEast, centreNorth);
    slopeEast =
        (beyond(square.east(1), centreNorth) - beyond(square.east(-1), centreNorth))
            / square.side();
    slopeNorth =
        (beyond(centreEast, square.north(1)) - beyond(centreEast, square.north(-1)))
            / square.side();
    double bend = 0;
    for (int i = 0; i < 9; i++) {
      double east = square.east(i % 3 - 1);
      double north = square.north(Math.floorDiv(i, 3) - 1);
      bend = Math.max(bend, Math.abs(beyond(east, north) - beyondTheLine(east, north)));
    }
    band = BEND_MARGIN * bend + doubt;
  }

  /**
   * The tile; just one of the patches, if the boundary passes it by.
   *
   * @param doubt within this many metres of the sum, the patches' errors could flip the answer
   */
  static Tile of(
      Square square, Patch western, Patch eastern, double sumOfFalseEastings, double doubt) {
    AtZoneBoundary tile = new AtZoneBoundary(square, western, eastern, sumOfFalseEastings, doubt);
    double reach = (Math.abs(tile.slopeEast) + Math.abs(tile.slopeNorth)) * square.side() / 2;
    if (Math.abs(tile.atCentre) <= reach + tile.band) {
      return tile;
    }
    return tile.atCentre < 0 ? western : eastern;
  }

  @Override
  @Nullable Patch patchAt(double east, double north) {
    double beyond = beyondTheLine(east, north);
    if (Math.abs(beyond) <= band) {
      beyond = beyond(east, north);
      if (Math.abs(beyond) <= doubt) {
        return null;
      }
    }
    return beyond < 0 ? western : eastern;
  }

  private double beyond(double east, double north) {
    return western.easting(east, north) + eastern.easting(east, north) - sumOfFalseEastings;
  }

  private double beyondTheLine(double east, double north) {
    return atCentre + slopeEast * (east - centreEast) + slopeNorth * (north - centreNorth);
  }
}
