package io.zoneshift.jobs.engine;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.exact.Chains;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.plan.Plan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Finds the few points that lie far from all the rest, by the tiles' samples. The body of a
 * register grows from its middle along each axis, and ends at the first wide gap that most rows lie
 * within.
 */
final class StrayPoints {
  private static final double MOST_ROWS = 0.9;
  private static final double LEAST_GAP_METRES = 100_000;
  // Among so few rows, gaps as wide as the whole are usual.
  private static final double SPARSE_ROWS = 30;
  private static final int MOST_NAMED = 10;
  private static final Metric DEGREES = new Metric(true, 1);

  private final List<Chain> toDegrees;
  private final List<Spot> spots = new ArrayList<>();
  private final double[] middle = new double[2];
  // How far the body reaches from the middle, in metres east and north.
  private final double[] reach = new double[2];

  /** A tile, where the first point of its sample lies. */
  private record Spot(TileTally tile, double lon, double lat) {
    double along(int axis) {
      return axis == 0 ? lon : lat;
    }
  }

  private StrayPoints(List<Plan> plans, List<TileTally> tiles) {
    toDegrees =
        plans.stream().map(plan -> Chains.toDegrees(plan.request().source(), false)).toList();
    tiles.forEach(tile -> spot(tile, false).ifPresent(spots::add));
  }

  /** A sentence that names them; empty if there are none. */
  static Optional<String> describe(List<Plan> plans, List<TileTally> tiles, Layer layer) {
    // A local plane has no place on the Earth, and its fit refuses what lies far off.
    if (plans.stream().anyMatch(plan -> plan.request().source().datum().isLocal())) {
      return Optional.empty();
    }
    StrayPoints search = new StrayPoints(plans, tiles);
    return search.spots.size() > 1 ? search.describe(layer) : Optional.empty();
  }

  private Optional<Spot> spot(TileTally tile, boolean swapped) {
    SamplePoint sample = tile.sample().get(0);
    double[] given = sample.given();
    double[] place = swapped ? new double[] {given[1], given[0], given[2]} : given;
    return toDegrees.get(sample.source).apply(place) == StatusCode.OK
        ? Optional.of(new Spot(tile, place[0], place[1]))
        : Optional.empty();
  }

  private Optional<String> describe(Layer layer) {
    long rows = rowsOf(spots);
    for (int axis = 0; axis < 2; axis++) {
      middle[axis] = median(axis, rows);
    }
    for (int axis = 0; axis < 2; axis++) {
      reach[axis] = reachAlong(axis, rows);
    }
    List<Spot> strays = spots.stream().filter(spot -> !isInBody(spot)).toList();
    if (strays.isEmpty()) {
      return Optional.empty();
    }
    Predicate<Spot> fitsSwapped =
        spot -> spot(spot.tile(), true).filter(this::isInBody).isPresent();
    long swapped = rowsOf(strays.stream().filter(fitsSwapped).toList());
    List<String> named =
        strays.stream()
            .sorted(Comparator.comparing(fitsSwapped::test).thenComparing(spot -> -distance(spot)))
            .flatMap(
                spot ->
                    spot.tile().sample().stream()
                        .map(
                            point ->
                                "%s, %s km off"
                                    .formatted(
                                        point.name.in(layer),
                                        Words.grouped(Math.round(distance(spot) / 1000)))))
            .distinct()
            .limit(MOST_NAMED)
            .toList();
    long count = rowsOf(strays);
    return Optional.of(
        "%s far from all the rest: %s%s.%s --area rejects such points."
            .formatted(
                Words.counted(count, "point") + (count == 1 ? " lies" : " lie"),
                String.join("; ", named),
                count > named.size()
                    ? "; and " + Words.grouped(count - named.size()) + " more"
                    : "",
                swapped == 0
                    ? ""
                    : " " + Words.grouped(swapped) + " would fit with east and north swapped."));
  }

  private static long rowsOf(List<Spot> some) {
    return some.stream().mapToLong(spot -> spot.tile().rows).sum();
  }

  private double median(int axis, long rows) {
    spots.sort(Comparator.comparingDouble(spot -> spot.along(axis)));
    int at = 0;
    for (long passed = spots.get(0).tile().rows;
        2 * passed < rows;
        passed += spots.get(at).tile().rows) {
      at++;
    }
    return spots.get(at).along(axis);
  }

  private double offset(Spot spot, int axis) {
    return DEGREES.distance(
        middle[0],
        middle[1],
        axis == 0 ? spot.lon() : middle[0],
        axis == 0 ? middle[1] : spot.lat());
  }

  private double distance(Spot spot) {
    return DEGREES.distance(middle[0], middle[1], spot.lon(), spot.lat());
  }

  /** A gap ends the body if it is half as wide as the body reaches, or wider where rows are few. */
  private double reachAlong(int axis, long rows) {
    spots.sort(Comparator.comparingDouble(spot -> offset(spot, axis)));
    double reached = 0;
    long within = 0;
    for (Spot spot : spots) {
      double gap =
          Math.max(LEAST_GAP_METRES, reached * (0.5 + SPARSE_ROWS / (1.0 + (double) within)));
      if ((double) within >= MOST_ROWS * (double) rows && offset(spot, axis) - reached > gap) {
        break;
      }
      reached = offset(spot, axis);
      within += spot.tile().rows;
    }
    return reached + LEAST_GAP_METRES / 2;
  }

  private boolean isInBody(Spot spot) {
    return offset(spot, 0) <= reach[0] && offset(spot, 1) <= reach[1];
  }
}
