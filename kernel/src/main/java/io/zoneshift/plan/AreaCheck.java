package io.zoneshift.plan;

import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.geodesy.PolygonIndex;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Via;
import io.zoneshift.via.ViaContext;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether points of a request's source lie in its {@link AllowedArea}. They are converted to
 * the area's system for that, by tiles. Thread-safe.
 */
final class AreaCheck {
  // A point on the edge stays inside, though a tile's series may move it by a micrometre.
  private static final double LEAST_MARGIN_METRES = 1e-5;
  private static final int BLOCK = 256;
  private static final ThreadLocal<Places> PLACES = ThreadLocal.withInitial(Places::new);

  private final AllowedArea area;
  private final ReferenceSystem system;
  private final boolean ignoresDatum;
  private final PointTransform toArea;
  private final PolygonIndex polygons;
  private final Metric metric;
  private final double middle;

  /** A thread's working space. */
  private static final class Places {
    final double[][] block = new double[3][BLOCK];
    final byte[] statuses = new byte[BLOCK];
    final double[] point = new double[3];
  }

  AreaCheck(Request request, AllowedArea area) {
    this.area = area;
    ReferenceSystem source = request.source();
    system = area.systemFor(source, request.target());
    boolean ownDatum = system.datum().agreesWith(source.datum());
    Via toTarget =
        system.datum().agreesWith(request.target().datum()) ? request.options().via() : null;
    ignoresDatum = !ownDatum && toTarget == null;
    if (ignoresDatum && (source.datum().isLocal() || system.datum().isLocal())) {
      throw new DefinitionException(
          "area %s is on %s, and no step leads there from %s. Give its polygons in the source's or the target's system."
              .formatted(area, system.datum().name(), source.spelling()));
    }
    Via via =
        ignoresDatum
            ? Via.parse("none", new ViaContext(DefinitionFiles.FORBIDDEN, null, null))
            : ownDatum ? null : toTarget;
    // An area has no heights of its own, so it takes those of the side whose datum it is on.
    boolean onTarget = !ownDatum && !ignoresDatum;
    VerticalCrs heights = (onTarget ? request.target() : source).datum().heights();
    ReferenceSystem reached =
        system.as(system.spelling(), system.datum().withHeights(heights), system.area());
    boolean ellipsoidal = onTarget && heights == null && request.route().changesHeights();
    toArea =
        new Plan(
                new Request(
                    source,
                    reached,
                    Options.unchecked(
                        via,
                        ellipsoidal || (onTarget && request.options().ellipsoidalHeight()),
                        request.options().epoch())))
            .transform();
    polygons = area.index();
    metric = system.metric();
    middle = (area.range(0).getMin() + area.range(0).getMax()) / 2;
  }

  boolean admits(double east, double north, double third) {
    double[] place = PLACES.get().point;
    place[0] = east;
    place[1] = north;
    place[2] = Double.isFinite(third) ? third : 0;
    return toArea.apply(place) == StatusCode.OK && holds(place[0], place[1]);
  }

  private boolean holds(double east, double north) {
    double unit = metric.unit();
    boolean turnsAway = metric.angular() && Math.abs(east - middle) * unit > 180;
    double near = turnsAway ? middle + Longitudes.normalize((east - middle) * unit) / unit : east;
    if (polygons.contains(near, north)) {
      return true;
    }
    double margin = Math.max(LEAST_MARGIN_METRES, area.marginMetres());
    if (!metric.angular()) {
      return polygons.isNearEdge(near, north, margin, unit, unit);
    }
    Ellipsoid earth = system.datum().ellipsoid();
    double lat = north * unit;

    return polygons.isNearEdge(
        near,
        north,
        margin,
        Math.toRadians(unit) * earth.parallelRadius(lat),
        Math.toRadians(unit) * earth.meridianRadius(lat));
  }

  /** Why a point is outside, as a clause that ends a sentence. */
  String cause(double[] point, boolean concealed, String flagPrefix) {
    double[] place = point.clone();
    boolean placed = toArea.apply(place) == StatusCode.OK;
    String where =
        placed && metric.angular() && !concealed
            ? "it lies at longitude %s, latitude %s, outside"
                .formatted(Numbers.fixed(place[0], 4), Numbers.fixed(place[1], 4))
            : "it lies outside";
    return "%s %sarea %s.%s"
        .formatted(
            where,
            flagPrefix,
            area,
            placed && holds(place[1], place[0])
                ? " It would lie inside if the area's axes were swapped: east comes first, as in W,S,E,N."
                : " If it belongs there, widen the area or " + flagPrefix + "area-margin.");
  }

  /** For {@code explain}. */
  String describe() {
    return "within %s m of %s%s"
        .formatted(
            Numbers.plain(area.marginMetres()),
            area,
            ignoresDatum
                ? ", whose datum is not the source's; with no shift between them, its edge may lie some hundred metres off"
                : "");
  }

  /** The same transform, but for points outside the area, which it refuses. */
  PointTransform guarding(PointTransform inner) {
    return new PointTransform() {
      @Override
      public byte apply(double[] point) {
        boolean inside = admits(point[0], point[1], point.length > 2 ? point[2] : Double.NaN);
        byte status = inner.apply(point);
        if (status != StatusCode.OK || inside) {
          return status;
        }
        point[0] = Double.NaN;
        point[1] = Double.NaN;
        return StatusCode.OUTSIDE_AREA;
      }

      @Override
      public int applyAll(
          double[] east, double[] north, double @Nullable [] third, byte[] statuses, int count) {
        BitSet outside = outside(east, north, third, count);
        int bad = inner.applyAll(east, north, third, statuses, count);
        for (int i = outside.nextSetBit(0); i >= 0; i = outside.nextSetBit(i + 1)) {
          if (statuses[i] == StatusCode.OK) {
            statuses[i] = StatusCode.OUTSIDE_AREA;
            east[i] = Double.NaN;
            north[i] = Double.NaN;
            bad++;
          }
        }
        return bad;
      }
    };
  }

  private BitSet outside(double[] east, double[] north, double @Nullable [] third, int count) {
    Places places = PLACES.get();
    double[][] block = places.block;
    BitSet outside = new BitSet();
    for (int start = 0; start < count; start += BLOCK) {
      int size = Math.min(BLOCK, count - start);
      System.arraycopy(east, start, block[0], 0, size);
      System.arraycopy(north, start, block[1], 0, size);
      for (int i = 0; i < size; i++) {
        block[2][i] = third != null && Double.isFinite(third[start + i]) ? third[start + i] : 0;
      }
      toArea.applyAll(block[0], block[1], block[2], places.statuses, size);
      for (int i = 0; i < size; i++) {
        if (places.statuses[i] != StatusCode.OK || !holds(block[0][i], block[1][i])) {
          outside.set(start + i);
        }
      }
    }
    return outside;
  }
}
