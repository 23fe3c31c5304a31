package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Translation;
import io.zoneshift.crs.Zone;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.exact.Chains;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides how each tile is converted. The answer depends on the tile's id alone.
 *
 * @param toZones the chains from each plane of the source to a target of zones, which are slow to
 *     make
 */
record TileBuilder(
    ReferenceSystem source,
    ReferenceSystem target,
    Chains chains,
    double tolerance,
    Map<String, Chain> toZones) {
  private static final double LEAST_DOUBT_METRES = 1e-4;
  // A meridian that enters a tile parts the corners of one this much larger, however it bends.
  private static final double AROUND = 1.1;
  // Degree 4 serves where it is this far inside the tolerance, which keeps steps at edges small.
  private static final double QUARTIC_SHARE = 0.05;
  // A polynomial may be a little worse between its checks.
  private static final double QUINTIC_SHARE = 0.5;

  TileBuilder(ReferenceSystem source, ReferenceSystem target, Chains chains, double tolerance) {
    this(source, target, chains, tolerance, new ConcurrentHashMap<>());
  }

  Tile build(long id) {
    return Square.of(source, id)
        .flatMap(
            square ->
                (target instanceof ZonedCrs zoned
                        ? toZones(square, zoned)
                        : toFixed(square, target))
                    .map(tile -> bordered(square, tile)))
        .orElseGet(() -> new Tile.Exact(id));
  }

  private Optional<Tile> toFixed(Square square, ReferenceSystem fixed) {
    return trustedPatch(square, fixed).map(patch -> guarded(square, patch, patch));
  }

  private Optional<Tile> toZones(Square square, ZonedCrs zoned) {
    if (chains.translation(source, target).isPresent()) {
      return toFixed(square, Planes.numbered(zoned, (int) TileId.zone(square.id())));
    }
    int[] zones =
        square
            .corners(
                toZones.computeIfAbsent(
                    square.crs().spelling(),
                    plane -> chains.unchecked().between(square.crs(), zoned).withoutBorders()),
                AROUND)
            .mapToInt(corner -> zoned.system().zoneOfPrefix(corner[0]))
            .distinct()
            .sorted()
            .toArray();
    int first = zones[0];
    int last = zones[zones.length - 1];
    if (first == 0) {
      return Optional.empty();
    }
    if (last - first <= 1) {
      return first == last
          ? toFixed(square, Planes.numbered(zoned, first))
          : toTwoZones(square, Planes.numbered(zoned, first), Planes.numbered(zoned, last));
    }
    // Near a pole a tile may touch three zones or more.
    return zones.length == 2 && last - first == zoned.system().count() - 1
        ? toTwoZones(square, Planes.numbered(zoned, last), Planes.numbered(zoned, first))
        : Optional.empty();
  }

  private Optional<Tile> toTwoZones(Square square, ProjectedCrs west, ProjectedCrs east) {
    double sum = west.axes().falseEasting() + east.axes().falseEasting();
    double doubt = LEAST_DOUBT_METRES + 4 * tolerance;
    return trustedPatch(square, west)
        .flatMap(
            western ->
                trustedPatch(square, east)
                    .map(
                        eastern ->
                            guarded(
                                square,
                                western,
                                AtZoneBoundary.of(square, western, eastern, sum, doubt))));
  }

  /** Adds a check of each point against the borders that the tile may cross. */
  private Tile bordered(Square square, Tile tile) {
    return chains
        .unchecked()
        .between(
            square.crs(), target instanceof ZonedCrs zoned ? Planes.numbered(zoned, 1) : target)
        .upToLastBorder()
        .filter(
            borders ->
                !borders.isRegularAround(square.east(0), square.north(0), square.groundRadius()))
        .<Tile>map(borders -> new Tile.AtBorder(tile, borders))
        .orElse(tile);
  }

  /** Adds a check of each point's prefixes to a tile that needs one. */
  private Tile guarded(Square square, Patch patch, Tile tile) {
    Zone from = checkedZone(source);
    Zone to = checkedZone(target);
    return square.isAdmitted(from, to, patch) ? tile : new Tile.AtPrefixEnd(tile, from, to);
  }

  private Zone checkedZone(ReferenceSystem crs) {
    return chains.checked() && crs instanceof ProjectedCrs plane ? plane.zone() : Zone.NONE;
  }

  /** The patch, if the whole tile passes the chain's checks and meets the tolerance. */
  private Optional<Patch> trustedPatch(Square square, ReferenceSystem fixed) {
    double radius = square.groundRadius();
    if (Double.isNaN(radius)
        || !chains
            .between(square.crs(), fixed)
            .withoutBorders()
            .isRegularAround(square.east(0), square.north(0), radius)) {
      return Optional.empty();
    }
    Optional<Translation> translation = chains.translation(square.crs(), fixed);
    if (translation.isPresent()) {
      Translation move = translation.get();
      boolean centred =
          addsExactly(square.east(0), move.east(), square.side())
              && addsExactly(square.north(0), move.north(), square.side());
      return Optional.of(
          Series.of(
              square.id(), move, centred ? square.east(0) : 0, centred ? square.north(0) : 0));
    }
    return chains.isConformal(square.crs(), fixed)
        ? CauchyFit.of(square, (ProjectedCrs) fixed)
            .filter(fit -> fit.maxError() <= tolerance)
            .map(FittedSeries::series)
        : polynomial(square, fixed);
  }

  /**
   * Whether the way through a tile's centre has the bits of a plain addition. Only such tiles are
   * indexed.
   */
  private static boolean addsExactly(double centre, double move, double side) {
    double sum = centre + move;
    return Math.abs(centre) >= side && sum - move == centre && sum - centre == move;
  }

  private Optional<Patch> polynomial(Square square, ReferenceSystem fixed) {
    Chain exact = chains.unchecked().between(square.crs(), fixed).withoutBorders();
    PaduaFit fit = new PaduaFit(square, exact);
    PatchChecks checks = PatchChecks.allOver(square, exact);
    Patch quartic = fit.upTo(PaduaFit.DEGREE - 1);
    if (checks.largestError(quartic, fixed.metric()) <= QUARTIC_SHARE * tolerance) {
      return Optional.of(quartic);
    }
    return Optional.<Patch>of(fit.upTo(PaduaFit.DEGREE))
        .filter(
            quintic -> checks.largestError(quintic, fixed.metric()) <= QUINTIC_SHARE * tolerance);
  }
}
