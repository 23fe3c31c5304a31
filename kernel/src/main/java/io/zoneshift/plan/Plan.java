package io.zoneshift.plan;

import static java.util.Objects.requireNonNull;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.WithHeight;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.exact.Chains;
import io.zoneshift.exact.Distortions;
import io.zoneshift.paper.Formula;
import io.zoneshift.paper.PaperTile;
import io.zoneshift.paper.PaperTransform;
import io.zoneshift.tile.TileGrid;
import io.zoneshift.tile.TileSeries;
import io.zoneshift.tile.TiledTransform;
import io.zoneshift.tile.TilesBesideShift;
import io.zoneshift.via.Accuracy;
import io.zoneshift.via.Route;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Holds the transforms and the tiles that carry out a request. Plans are shared, so that all of a
 * JVM's tasks use the tiles that any of them built. Thread-safe.
 */
public final class Plan {
  // Enough for a CRS column that names every zone of two systems.
  private static final int MAX_SHARED = 256;
  private static final Map<Request, Plan> SHARED = new LinkedHashMap<>(16, 0.75f, true);

  private final Request request;
  private final Route route;
  private final Chain exact;
  private final PointTransform transform;
  private final @Nullable PaperTransform paper;
  private final @Nullable AreaCheck areaCheck;
  private final Map<Integer, Plan> byTargetZone = new ConcurrentHashMap<>();
  private final TileSeries series;
  private final TileGrid grid;
  private final boolean choosesZones;
  private final boolean needsHeight;
  private final Distortions distortions;
  private final PointTransform toDegrees;

  Plan(Request request) {
    this.request = request;
    route = request.route();
    needsHeight = request.needsHeight();
    ReferenceSystem source = request.source();
    ReferenceSystem target = request.target();
    boolean checked = !request.options().allowOutside();
    exact = request.chains(needsHeight).between(source, target);
    Formula formula = request.options().method().formula();
    PointTransform tiled =
        request.usesTiles()
            ? new TiledTransform(
                source, target, request.chains(false), request.options().tolerance())
            : null;
    paper =
        formula == null
            ? null
            : new PaperTransform(formula, source, target, requireNonNull(tiled), checked);
    PointTransform level = paper == null ? tiled : paper;
    PointTransform anywhere =
        level != null
            ? needsHeight ? new WithHeight(level) : level
            : request.usesTilesBesideShift()
                ? new TilesBesideShift(
                    source, target, request.chains(needsHeight), request.options().tolerance())
                : exact;
    AllowedArea area = request.options().area();
    areaCheck = area == null ? null : new AreaCheck(request, area);
    transform = areaCheck == null ? anywhere : areaCheck.guarding(anywhere);
    choosesZones =
        target instanceof ZonedCrs && request.chains(false).translation(source, target).isEmpty();
    series = new TileSeries(source, target);
    grid = TileGrid.of(source);
    Chain degrees = Chains.toDegrees(source, checked);
    toDegrees = areaCheck == null ? degrees : areaCheck.guarding(degrees);
    distortions = new Distortions(source, toDegrees);
  }

  public static Plan of(Request request) {
    synchronized (SHARED) {
      Plan plan = SHARED.computeIfAbsent(request, Plan::new);
      if (SHARED.size() > MAX_SHARED) {
        SHARED.remove(SHARED.keySet().iterator().next());
      }
      return plan;
    }
  }

  public Request request() {
    return request;
  }

  /** The request's route, which the request itself finds anew at each call. */
  public Route route() {
    return route;
  }

  /** The datum shifts' stated accuracy on the ground. Empty within one datum. */
  public Optional<Accuracy> shiftAccuracy() {
    return Optional.ofNullable(route.accuracy());
  }

  /** The transform by the requested method. */
  public PointTransform transform() {
    return transform;
  }

  /** The request's answer, kept for the hot path. */
  public boolean needsHeight() {
    return needsHeight;
  }

  Optional<AreaCheck> areaCheck() {
    return Optional.ofNullable(areaCheck);
  }

  /** It does not check the option {@code area}. */
  public Chain exact() {
    return exact;
  }

  /** From the source to degrees on its own datum, with its checks and the option {@code area}. */
  public PointTransform toDegrees() {
    return toDegrees;
  }

  /** The source's tiles. */
  public TileGrid grid() {
    return grid;
  }

  /** The source's distortion; meaningful only if it has a plane. */
  public Distortions distortions() {
    return distortions;
  }

  /** Meaningful only if the request {@linkplain Request#isConformal is conformal}. */
  public TileSeries series() {
    return series;
  }

  /**
   * Writes the similarity part of a good point's image; false if its tile has none.
   *
   * @param image the whole image, which is overwritten
   */
  public boolean similarity(double east, double north, double[] image) {
    PaperTile tile = paper == null ? null : paper.tileAt(east, north, image[0]);
    if (tile == null) {
      return series.similarity(east, north, image);
    }
    tile.similarity(east, north, image);
    return true;
  }

  /**
   * How far in metres the image of a good point may be from the exact chain's. Slow for the paper's
   * methods.
   */
  public double errorBound(double east, double north, double imageEasting) {
    PaperTile tile = paper == null ? null : paper.tileAt(east, north, imageEasting);
    return tile == null ? request.errorBound() : tile.errorBound();
  }

  /**
   * The plan that puts every point in the zone of one image; this one, unless zones are chosen by
   * longitude.
   */
  public Plan inZoneOf(double imageEasting) {
    if (!(request.target() instanceof ZonedCrs zoned) || !choosesZones) {
      return this;
    }
    return byTargetZone.computeIfAbsent(
        zoned.system().zoneOfPrefix(imageEasting),
        zone ->
            new Plan(
                new Request(request.source(), zoned.zone(zone), request.options().anywhere())));
  }

  /** Whether each point's target zone is chosen by its longitude. */
  public boolean choosesZones() {
    return choosesZones;
  }
}
