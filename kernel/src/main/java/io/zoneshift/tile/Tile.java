package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Zone;
import org.jspecify.annotations.Nullable;

/** Says how to convert the points of one tile. Immutable. */
abstract sealed class Tile implements TileCache.Keyed
    permits Patch, Tile.Exact, Tile.AtPrefixEnd, Tile.AtBorder, AtZoneBoundary {
  private final long id;

  /** The point that its formulas are expanded about; NaN if it has none. */
  final double centreEast;

  final double centreNorth;

  Tile(long id, double centreEast, double centreNorth) {
    this.id = id;
    this.centreEast = centreEast;
    this.centreNorth = centreNorth;
  }

  /** Whether a point is less than a reach east, west, north and south of the centre. */
  final boolean holds(double east, double north, double reach) {
    return Math.abs(east - centreEast) < reach && Math.abs(north - centreNorth) < reach;
  }

  @Override
  public final long id() {
    return id;
  }

  /** The patch for a point of this tile; null to use the exact chain. */
  abstract @Nullable Patch patchAt(double east, double north);

  /** A tile that no patch can vouch for. */
  static final class Exact extends Tile {
    Exact(long id) {
      super(id, Double.NaN, Double.NaN);
    }

    @Override
    @Nullable Patch patchAt(double east, double north) {
      return null;
    }
  }

  /** A tile that may reach beyond a fit's area, which is often smaller than a tile. */
  static final class AtBorder extends Tile {
    private static final ThreadLocal<double[]> POINT = ThreadLocal.withInitial(() -> new double[3]);

    private final Tile inner;
    private final Chain borders;

    AtBorder(Tile inner, Chain borders) {
      super(inner.id(), inner.centreEast, inner.centreNorth);
      this.inner = inner;
      this.borders = borders;
    }

    @Override
    @Nullable Patch patchAt(double east, double north) {
      double[] point = POINT.get();
      point[0] = east;
      point[1] = north;
      return borders.apply(point) == StatusCode.OK ? inner.patchAt(east, north) : null;
    }
  }

  /** A tile on the line where the source's or the target's eastings stop carrying their prefix. */
  static final class AtPrefixEnd extends Tile {
    private final Tile inner;
    private final Zone source;
    private final Zone target;

    AtPrefixEnd(Tile inner, Zone source, Zone target) {
      super(inner.id(), inner.centreEast, inner.centreNorth);
      this.inner = inner;
      this.source = source;
      this.target = target;
    }

    @Override
    @Nullable Patch patchAt(double east, double north) {
      Patch patch = source.admits(east) ? inner.patchAt(east, north) : null;
      return patch != null && target.admits(patch.easting(east, north)) ? patch : null;
    }
  }
}
