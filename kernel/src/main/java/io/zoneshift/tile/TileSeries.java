package io.zoneshift.tile;

import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.exact.Chains;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Shows the series of a conformal chain: a tile's coefficients, and the similarity part of a
 * result. Thread-safe.
 */
public final class TileSeries {
  private final ReferenceSystem source;
  private final ReferenceSystem target;
  private final TileGrid grid;
  private final ConcurrentHashMap<Integer, TileCache<CachedSeries>> byTargetZone =
      new ConcurrentHashMap<>();

  private record CachedSeries(long id, @Nullable FittedSeries fit) implements TileCache.Keyed {}

  /** Both systems must be planes or zoned, on one ellipsoid. */
  public TileSeries(ReferenceSystem source, ReferenceSystem target) {
    this.source = source;
    this.target = target;
    grid = TileGrid.of(source);
  }

  /**
   * A tile's series; to the zone of its centre, where the target has a zone per point. Empty if the
   * source has no such tile, or the tile reaches outside a projection's domain.
   */
  public Optional<FittedSeries> fit(long tile) {
    return Square.of(source, tile)
        .flatMap(square -> Optional.ofNullable(fit(tile, centreZone(square))));
  }

  /**
   * Writes the similarity part of a point's image; false if the tile has no series.
   *
   * @param image the point's whole image, which tells its target zone; overwritten
   */
  public boolean similarity(double east, double north, double[] image) {
    int zone = Planes.zoneAt(target, image[0]);
    FittedSeries fit = fit(grid.tileOf(east, north), zone);
    if (fit != null) {
      fit.series().evaluateSimilarity(east, north, image);
    }
    return fit != null;
  }

  private int centreZone(Square square) {
    if (!(target instanceof ZonedCrs zoned)) {
      return 0;
    }
    if (source.translationTo(target).isPresent()) {
      return (int) TileId.zone(square.id());
    }
    return zoned.system().zoneOf(square.image(Chains.toDegrees(square.crs(), false), 0, 0)[0]);
  }

  /** A tile's series to a zone, which is 0 for a fixed target; null if it has none. */
  public @Nullable FittedSeries fit(long tile, int targetZone) {
    return byTargetZone.computeIfAbsent(targetZone, this::newCache).get(tile).fit();
  }

  private TileCache<CachedSeries> newCache(int targetZone) {
    ProjectedCrs plane =
        target instanceof ZonedCrs zoned ? zoned.zone(targetZone) : (ProjectedCrs) target;
    return new TileCache<>(
        id ->
            new CachedSeries(
                id,
                Square.of(source, id).flatMap(square -> CauchyFit.of(square, plane)).orElse(null)),
        CachedSeries[]::new);
  }
}
