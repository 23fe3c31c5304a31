package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Geocentric;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Locates one tile of a plane, or one cell of longitude and latitude. Lengths are in the system's
 * unit. A place in it is given by x and y, which run from -1 to 1 between its sides.
 */
record Square(ReferenceSystem crs, long id, double centreEast, double centreNorth, double side) {
  // Covers the bulge of the sides, and the mean sphere on which areas are measured.
  private static final double RADIUS_MARGIN = 1.05;

  /** The tile of an id of {@link TileGrid#forPatches}, if the CRS has it. */
  static Optional<Square> of(ReferenceSystem crs, long id) {
    long zone = TileId.zone(id);
    ReferenceSystem fixed =
        crs instanceof ZonedCrs zoned && zone >= 1 && zone <= zoned.system().count()
            ? Planes.numbered(zoned, (int) zone)
            : crs;
    if (id < 0
        || !(TileGrid.forPatches(fixed) instanceof TileGrid.Squares grid)
        || grid.zone() != zone) {
      return Optional.empty();
    }
    double east = grid.falseEasting() + (TileId.col(id) + 0.5) * grid.side();
    double north = grid.falseNorthing() + (TileId.row(id) + 0.5) * grid.side();
    return Optional.of(new Square(fixed, id, east, north, grid.side()));
  }

  double east(double x) {
    return centreEast + x * side / 2;
  }

  double north(double y) {
    return centreNorth + y * side / 2;
  }

  /** What a chain makes of a place; NaN if it refuses it. */
  double[] image(Chain chain, double x, double y) {
    double[] point = {east(x), north(y), 0};
    chain.apply(point);
    return point;
  }

  /** The images of the corners of the tile, enlarged about its centre. */
  Stream<double[]> corners(Chain chain, double enlargement) {
    return IntStream.range(0, 4)
        .mapToObj(
            i ->
                image(
                    chain,
                    i < 2 ? -enlargement : enlargement,
                    i % 2 == 0 ? -enlargement : enlargement));
  }

  /** No point of the tile is further from its centre on the ground. NaN outside the domain. */
  double groundRadius() {
    if (crs.datum().isLocal()) {
      return RADIUS_MARGIN * crs.metric().distance(0, 0, side / 2, side / 2);
    }
    Chain toDegrees = Chains.toDegrees(crs, false);
    Geocentric geocentric = new Geocentric(crs.datum().ellipsoid());
    double[] centre = image(toDegrees, 0, 0);
    geocentric.fromGeodetic(centre);
    ToDoubleFunction<double[]> chord =
        corner -> {
          geocentric.fromGeodetic(corner);
          return Math.sqrt(
              IntStream.range(0, 3)
                  .mapToDouble(i -> (corner[i] - centre[i]) * (corner[i] - centre[i]))
                  .sum());
        };
    return RADIUS_MARGIN * corners(toDegrees, 1).mapToDouble(chord).max().orElseThrow();
  }

  /** Whether every easting of the tile, and of its image under a patch, has its zone's prefix. */
  boolean isAdmitted(Zone source, Zone target, Patch patch) {
    // A quarter of a tile to spare, for the bend of the image's edges.
    for (double east : new double[] {east(-1.5), east(1.5)}) {
      for (double north : new double[] {north(-1.5), north(1.5)}) {
        if (!source.admits(east) || !target.admits(patch.easting(east, north))) {
          return false;
        }
      }
    }
    return true;
  }
}
