package io.zoneshift.plan;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.tile.TileGrid;
import io.zoneshift.tile.TileId;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Finds the tiles of one system that a box in another touches. The box's image is curved, so it is
 * halved for as long as a piece may reach a tile that is not yet found.
 */
public final class TileCover {
  private static final int MOST_TILES = 100_000;
  // Nine points tell the shape of a piece's image up to this size.
  private static final double WIDEST_METRES = 200_000;
  private static final double FINEST_METRES = 0.01;
  // For a piece on the edge of what the target can show.
  private static final double FINEST_AT_EDGE_METRES = 2000;

  private final SortedSet<Long> tiles;
  private final Chain chain;
  private final TileGrid grid;
  private final Metric metric;
  private final double boxUnit;
  private final double leastEast;
  private final double mostEast;

  private TileCover(
      SortedSet<Long> tiles, Request request, ReferenceSystem from, ReferenceSystem to) {
    this.tiles = tiles;
    chain = request.chains(false).unchecked().between(from, to);
    grid = TileGrid.of(request.target());
    metric = to.metric();
    boxUnit = from.metric().mostMetresPerUnit();
    int zone =
        request.target() instanceof ZonedCrs && to instanceof ProjectedCrs plane
            ? plane.zone().number()
            : 0;
    leastEast = zone == 0 ? Double.NEGATIVE_INFINITY : zone * Zone.PREFIX_STEP;
    mostEast =
        zone == 0 ? Double.POSITIVE_INFINITY : Math.nextDown((zone + 1.0) * Zone.PREFIX_STEP);
  }

  /**
   * The target's tiles, in order, for a box in the source. With a zone for each point they are
   * those of every zone that can hold a part of the box, as registers overlap at their seams.
   */
  public static SortedSet<Long> of(
      Request request, double west, double south, double east, double north) {
    ReferenceSystem source = request.source();
    if (source instanceof CartesianCrs || request.target() instanceof CartesianCrs) {
      throw new DefinitionException("A box needs planes, or longitude and latitude.");
    }
    // Such a box crosses 180°, as in GeoJSON.
    double turn = source.metric().angular() && west > east ? 360 / source.metric().unit() : 0;
    if (!(west <= east + turn && south <= north)) {
      throw new DefinitionException("The box must be west, south, east and north, in that order.");
    }
    requireCorners(request, new double[][] {{west, south, 0}, {east, north, 0}});
    if (source instanceof ZonedCrs zoned) {
      int zone = zoned.system().zoneOfPrefix(west);
      if (zone != zoned.system().zoneOfPrefix(east)) {
        throw new DefinitionException(
            "The box's west and east have different zones. Give it in one zone, or in longitude and latitude.");
      }
      source = zoned.zone(zone);
    }
    SortedSet<Long> tiles = new TreeSet<>();
    for (ReferenceSystem plane :
        request.target() instanceof ZonedCrs zoned ? zoned.planes() : List.of(request.target())) {
      new TileCover(tiles, request, source, plane).cover(west, south, east + turn, north);
    }
    return tiles;
  }

  /**
   * A box may reach beyond a system's area, but one in the wrong zone or unit would silently match
   * nothing.
   */
  private static void requireCorners(Request request, double[][] corners) {
    Request itself = new Request(request.source(), request.source(), Options.DEFAULTS);
    for (double[] corner : corners) {
      byte status =
          itself.chains(false).between(request.source(), request.source()).apply(corner.clone());
      boolean beyondArea =
          status == StatusCode.OUTSIDE_AREA
              || (status == StatusCode.WRONG_ZONE
                  && request.options().allowOutside()
                  && !(request.source() instanceof ZonedCrs));
      if (status != StatusCode.OK && !beyondArea) {
        throw new DefinitionException(
            "A corner of the box is no position: " + Diagnosis.forSql(itself).of(corner, status));
      }
    }
  }

  private void cover(double west, double south, double east, double north) {
    double metres = Math.max(east - west, north - south) * boxUnit;
    if (metres <= WIDEST_METRES && settle(images(west, south, east, north), metres)) {
      return;
    }
    if (east - west > north - south) {
      cover(west, south, (west + east) / 2, north);
      cover((west + east) / 2, south, east, north);
    } else {
      cover(west, south, east, (south + north) / 2);
      cover(west, (south + north) / 2, east, north);
    }
  }

  /** Of three rows of three points, less those that the target can't show. */
  private List<double[]> images(double west, double south, double east, double north) {
    List<double[]> images = new ArrayList<>();
    for (double y : new double[] {south, (south + north) / 2, north}) {
      for (double x : new double[] {west, (west + east) / 2, east}) {
        double[] point = {x, y, 0};
        byte status = chain.apply(point);
        if (status == StatusCode.OUTSIDE_GRID) {
          throw new DefinitionException(
              "The box reaches beyond the grid of its shift. Give it on the datum of the tiles.");
        }
        if (status == StatusCode.OK) {
          addTiles(point[0], point[1], point[0], point[1], true);
          if (metric.angular() && !images.isEmpty()) {
            point[0] -=
                Math.rint((point[0] - images.get(0)[0]) * metric.unit() / 360)
                    * 360
                    / metric.unit();
          }
          images.add(point);
        }
      }
    }
    return images;
  }

  /** False if the piece must be halved. */
  private boolean settle(List<double[]> images, double metres) {
    boolean whole = images.size() == 9;
    double margin = whole ? bend(images) : 2 * metres / metric.mostMetresPerUnit();
    DoubleSummaryStatistics east =
        images.stream().mapToDouble(point -> point[0]).summaryStatistics();
    DoubleSummaryStatistics north =
        images.stream().mapToDouble(point -> point[1]).summaryStatistics();
    return images.isEmpty()
        || addTiles(
            east.getMin() - margin,
            north.getMin() - margin,
            east.getMax() + margin,
            north.getMax() + margin,
            metres <= (whole ? FINEST_METRES : FINEST_AT_EDGE_METRES));
  }

  /**
   * How far the middle of a row or column is from its chord's, which is more than the curve strays
   * between its points.
   */
  private static double bend(List<double[]> images) {
    double most = 0;
    for (int line = 0; line < 6; line++) {
      int middle = line < 3 ? 3 * line + 1 : line;
      int step = line < 3 ? 1 : 3;
      for (int axis = 0; axis < 2; axis++) {
        double chord = (images.get(middle - step)[axis] + images.get(middle + step)[axis]) / 2;
        most = Math.max(most, Math.abs(images.get(middle)[axis] - chord));
      }
    }
    return most;
  }

  /** Whether all tiles of a box in the target are found now. It adds them only if it is told to. */
  private boolean addTiles(double west, double south, double east, double north, boolean adding) {
    double side = (metric.angular() ? TileGrid.CELL : TileGrid.SIDE) / metric.unit();
    double first = Math.max(west, leastEast);
    double last = Math.min(east, mostEast);
    for (int col = 0; first <= last && col <= Math.ceil((last - first) / side); col++) {
      for (int row = 0; row <= Math.ceil((north - south) / side); row++) {
        long tile =
            grid.tileOf(Math.min(last, first + col * side), Math.min(north, south + row * side));
        if (tile != TileId.NONE && !tiles.contains(tile)) {
          if (!adding) {
            return false;
          }
          tiles.add(tile);
        }
      }
      if (tiles.size() > MOST_TILES) {
        throw new DefinitionException(
            "The box touches over 100,000 tiles. Filter by the coordinates instead.");
      }
    }
    return true;
  }
}
