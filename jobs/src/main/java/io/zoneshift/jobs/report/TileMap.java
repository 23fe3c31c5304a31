package io.zoneshift.jobs.report;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.tile.TileGrid;
import io.zoneshift.tile.TileId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Places the tiles of a run on a plain map, and joins them into larger cells where they are too
 * many to draw.
 *
 * @param side of a cell, in the unit of its place
 * @param joined whether a cell may hold several tiles
 * @param located whether north is up and places are on the Earth, and not in a concealed or local
 *     system
 */
public record TileMap(List<Cell> cells, double side, boolean joined, boolean located) {
  private static final int MOST_CELLS = 3000;
  private static final double TILE_DEGREES = 0.216;

  /** Its place is in degrees of latitude on the ground, east and north. */
  record Cell(double east, double north, long rows, double error) {
    Cell with(Cell other) {
      return new Cell(east, north, rows + other.rows, Math.max(error, other.error));
    }
  }

  /** Takes tile after tile. */
  public static final class Sketch {
    private final Map<List<Double>, Cell> byPlace = new LinkedHashMap<>();
    private @Nullable ReferenceSystem first;

    /** Takes a tile of that system. Those that can't share a map with the first are left off it. */
    public void add(ReferenceSystem own, long tile, long rows, double error) {
      first = Objects.requireNonNullElse(first, own);
      if (isLocated(own) != isLocated(first)) {
        return;
      }
      double[] place =
          isLocated(own) ? TileId.centreInDegrees(own, tile) : TileId.centreOnSketch(tile);
      if (Double.isFinite(place[0])) {
        byPlace.merge(
            List.of(place[0], place[1]), new Cell(place[0], place[1], rows, error), Cell::with);
      }
    }

    private static boolean isLocated(ReferenceSystem crs) {
      return !crs.isConcealed() && !crs.datum().isLocal();
    }

    TileMap build() {
      ReferenceSystem source = first;
      List<Cell> tiles = List.copyOf(byPlace.values());
      if (source == null) {
        return new TileMap(tiles, 1, false, false);
      }
      boolean planar =
          isLocated(source) && (source instanceof ProjectedCrs || source instanceof ZonedCrs);
      double side = planar ? TILE_DEGREES : TileGrid.CELL;
      List<Cell> cells = planar ? onSinusoidal(tiles) : tiles;
      boolean joined = cells.size() > MOST_CELLS;
      for (List<Cell> all = cells; cells.size() > MOST_CELLS; cells = joined(all, side)) {
        side *= 2;
      }
      return new TileMap(List.copyOf(cells), side, joined, isLocated(source));
    }

    /** An equal-area map, on which all tiles of a plane have one size. */
    private static List<Cell> onSinusoidal(List<Cell> tiles) {
      double middle =
          Degrees.atan2(
              tiles.stream().mapToDouble(tile -> Degrees.sin(tile.east)).sum(),
              tiles.stream().mapToDouble(tile -> Degrees.cos(tile.east)).sum());
      return tiles.stream()
          .map(
              tile ->
                  new Cell(
                      Longitudes.normalize(tile.east - middle) * Degrees.cos(tile.north),
                      tile.north,
                      tile.rows,
                      tile.error))
          .toList();
    }

    private static List<Cell> joined(List<Cell> tiles, double side) {
      Map<List<Double>, Cell> cells = new LinkedHashMap<>();
      for (Cell tile : tiles) {
        Cell cell =
            new Cell(
                side * Math.floor(tile.east / side),
                side * Math.floor(tile.north / side),
                tile.rows,
                tile.error);
        cells.merge(List.of(cell.east, cell.north), cell, Cell::with);
      }
      return List.copyOf(cells.values());
    }
  }
}
