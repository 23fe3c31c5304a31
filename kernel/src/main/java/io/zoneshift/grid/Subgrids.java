package io.zoneshift.grid;

import io.zoneshift.geodesy.Longitudes;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds which of a grid's subgrids serves a place. Immutable; a look-up allocates nothing. */
final class Subgrids implements Serializable {
  // Dense subgrids crowd around towns, so the buckets must be much smaller than the country.
  private static final int BUCKETS_A_SIDE = 128;

  // The last that holds a place serves it, as buckets list the highest index first.
  private final Subgrid[] all;
  private final double centreLon;
  private final @Nullable Buckets buckets;

  /** Takes them in the order of {@link SubgridTree#byPrecedence}. */
  Subgrids(List<Subgrid> byPrecedence) {
    all = new Subgrid[byPrecedence.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = byPrecedence.get(all.length - 1 - i);
    }
    centreLon = all[0].middleLon();
    buckets = all.length == 1 ? null : new Buckets(reaches(), BUCKETS_A_SIDE);
  }

  /** A box that passes the meridian opposite the centre comes in again at the other side. */
  private double[][] reaches() {
    double[][] boxes = boxes(2 * Subgrid.EDGE_SLACK);
    for (double[] box : boxes) {
      if (box[0] <= centreLon - 180 || box[2] >= centreLon + 180) {
        box[0] = centreLon - 180;
        box[2] = centreLon + 180;
      }
    }
    return boxes;
  }

  private double[][] boxes(double margin) {
    return Stream.of(all).map(subgrid -> subgrid.box(centreLon, margin)).toArray(double[][]::new);
  }

  /** As {@link GridHeader#extent}. */
  List<Double> extent() {
    double[] box = Buckets.union(boxes(0));
    double width = Math.min(360, box[2] - box[0]);
    double west = width == 360 ? -180 : Longitudes.normalize(box[0]);
    return List.of(west, Math.max(-90, box[1]), west + width, Math.min(90, box[3]));
  }

  List<Double> finestSteps() {
    return Stream.of(all)
        .map(Subgrid::steps)
        .min(Comparator.comparing(steps -> steps.get(0)))
        .orElseThrow();
  }

  /** The densest that holds a place. */
  @Nullable Subgrid at(double lon, double lat) {
    if (buckets == null) {
      return all[0].holds(lon, lat) ? all[0] : null;
    }
    for (int index : buckets.near(centreLon + Longitudes.normalize(lon - centreLon), lat)) {
      if (all[index].holds(lon, lat)) {
        return all[index];
      }
    }
    return null;
  }

  /** For a place that none holds. */
  Subgrid nearest(double lon, double lat) {
    Subgrid nearest = all[0];
    double least = Double.POSITIVE_INFINITY;
    for (Subgrid subgrid : all) {
      double distance = subgrid.distance(lon, lat);
      if (distance <= least) {
        least = distance;
        nearest = subgrid;
      }
    }
    return nearest;
  }
}
