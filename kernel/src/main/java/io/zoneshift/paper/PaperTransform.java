package io.zoneshift.paper;

import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.tile.FittedSeries;
import io.zoneshift.tile.TileCache;
import io.zoneshift.tile.TileGrid;
import io.zoneshift.tile.TileId;
import io.zoneshift.tile.TileSeries;
import org.jspecify.annotations.Nullable;

/**
 * Converts by one of the paper's formulas, which no other method ever stands in for. An accurate
 * transform only gives each point its status and its target zone. Thread-safe.
 */
public final class PaperTransform implements PointTransform {
  private final Formula formula;
  private final ReferenceSystem source;
  private final ReferenceSystem target;
  private final PointTransform judge;
  private final TileSeries series;
  private final TileGrid grid;
  private final Zone checkedZone;
  private final TileCache<CachedPaperTile> tiles =
      new TileCache<>(this::build, CachedPaperTile[]::new);

  // A key is a tile's id, then its target zone.
  private static final int ZONES = 128;

  private record CachedPaperTile(long id, @Nullable PaperTile tile) implements TileCache.Keyed {}

  /** The chain between the two systems must be conformal. */
  public PaperTransform(
      Formula formula,
      ReferenceSystem source,
      ReferenceSystem target,
      PointTransform judge,
      boolean checked) {
    this.formula = formula;
    this.source = source;
    this.target = target;
    this.judge = judge;
    series = new TileSeries(source, target);
    grid = TileGrid.of(source);
    checkedZone = target instanceof ProjectedCrs plane && checked ? plane.zone() : Zone.NONE;
  }

  private CachedPaperTile build(long key) {
    int zone = (int) (key % ZONES);
    FittedSeries fit = series.fit(key / ZONES, zone);
    return new CachedPaperTile(
        key,
        fit == null
            ? null
            : new PaperTile(
                formula,
                fit.series(),
                Planes.at(source, fit.series().centreEast()),
                Planes.numbered(target, zone)));
  }

  @Override
  public byte apply(double[] point) {
    double east = point[0];
    double north = point[1];
    byte status = judge.apply(point);
    if (status != StatusCode.OK) {
      return status;
    }
    PaperTile tile = tileAt(east, north, point[0]);
    if (tile != null) {
      tile.convert(east, north, point);
      if (checkedZone.admits(point[0])) {
        return StatusCode.OK;
      }
    }
    point[0] = Double.NaN;
    point[1] = Double.NaN;
    return tile == null ? StatusCode.OUTSIDE_DOMAIN : StatusCode.WRONG_ZONE;
  }

  /**
   * The tile of a good point, given its image's easting; null if it reaches outside a projection's
   * domain.
   */
  public @Nullable PaperTile tileAt(double east, double north, double imageEasting) {
    long id = grid.tileOf(east, north);
    return id == TileId.NONE
        ? null
        : tiles.get(id * ZONES + Planes.zoneAt(target, imageEasting)).tile();
  }
}
