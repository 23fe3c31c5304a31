package io.zoneshift.tile;

import io.zoneshift.crs.Axes;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.crs.ZoneSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geodesy.Longitudes;
import java.io.Serializable;

/** Cuts a CRS into tiles: 24 km squares from its false origin, or cells of 0.25°. Immutable. */
public sealed interface TileGrid extends Serializable
    permits TileGrid.Squares, TileGrid.ZonedSquares, TileGrid.DegreeCells, SpaceCells {
  /** The side of a tile on a plane, in metres. */
  double SIDE = 24_000;

  /** The side of a cell, in degrees. */
  double CELL = 0.25;

  /** The tiles that users see. */
  static TileGrid of(ReferenceSystem crs) {
    if (crs.metric().angular()) {
      return new DegreeCells(crs.metric().unit());
    }
    return crs instanceof CartesianCrs ? new SpaceCells(crs) : forPatches(crs);
  }

  /** The same tiles, except that longitudes a turn apart lie in different cells. */
  static TileGrid forPatches(ReferenceSystem crs) {
    if (crs instanceof ProjectedCrs plane) {
      Axes axes = plane.axes();
      return new Squares(
          plane.zone().number(),
          axes.falseEasting(),
          axes.falseNorthing(),
          SIDE / axes.metresPerUnit());
    }
    return crs instanceof ZonedCrs zoned
        ? new ZonedSquares(zoned.system())
        : new Squares(0, 0, 0, (crs.metric().angular() ? CELL : SIDE) / crs.metric().unit());
  }

  /** The tile of a point, or {@link TileId#NONE} if it is no position. */
  long tileOf(double east, double north);

  /** The same for a point of two or three coordinates, which is not changed. */
  default long tileOf(double[] point) {
    return tileOf(point[0], point[1]);
  }

  /** The tiles of one plane; lengths are in its unit. */
  record Squares(int zone, double falseEasting, double falseNorthing, double side)
      implements TileGrid {

    @Override
    public long tileOf(double east, double north) {
      return TileId.containing(zone, (north - falseNorthing) / side, (east - falseEasting) / side);
    }
  }

  /** The tiles of every zone, told apart by the easting's prefix. */
  record ZonedSquares(ZoneSystem system) implements TileGrid {

    @Override
    public long tileOf(double east, double north) {
      int zone = system.zoneOfPrefix(east);
      double falseEasting = (zone + 0.5) * Zone.PREFIX_STEP;
      return zone == 0
          ? TileId.NONE
          : TileId.containing(zone, north / SIDE, (east - falseEasting) / SIDE);
    }
  }

  /** Cells of longitude and latitude. */
  record DegreeCells(double degreesPerUnit) implements TileGrid {

    @Override
    public long tileOf(double east, double north) {
      double lon = east * degreesPerUnit;
      double lat = north * degreesPerUnit;
      return Math.abs(lon) <= 360 && Math.abs(lat) <= 90
          ? TileId.containing(0, lat / CELL, Longitudes.normalize(lon) / CELL)
          : TileId.NONE;
    }
  }
}
