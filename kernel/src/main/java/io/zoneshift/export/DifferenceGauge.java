package io.zoneshift.export;

import io.zoneshift.crs.Metric;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Longitudes;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the worst difference between a written form and the exact chain. It is given the places
 * where differences are known to peak, scatters more, and then climbs from the worst of them.
 */
final class DifferenceGauge {

  private static final int SCATTERED = 20_000;
  private static final int CLIMBERS = 100;
  private static final int TRIES = 100;
  private static final double SHRINKING = 0.94;
  // For a narrow peak that no climb has reached.
  private static final double ALLOWANCE = 1.1;
  // Another program's series and iterations end elsewhere than ours.
  private static final double READER_METRES = 2e-5;
  private static final double STEPS_IN_METRE = 1e4;

  private final Envelope box;
  private final DoubleBinaryOperator miss;
  private final PriorityQueue<Probe> worst =
      new PriorityQueue<>(Comparator.comparingDouble(Probe::metres));
  // Seeded, so that an export always prints the same.
  private final SplittableRandom random = new SplittableRandom(1);
  private int measured;
  private int uncovered;
  private double knownMetres;

  private record Probe(double east, double north, double metres) {}

  /**
   * Starts with no points.
   *
   * @param miss the metres at a place: NaN where the exact chain refuses it, and infinite where
   *     only the form does
   */
  DifferenceGauge(Envelope box, DoubleBinaryOperator miss) {
    this.box = box;
    this.miss = miss;
  }

  /** The metres between two points, or a little more if they are in angles. */
  static double metresBetween(double[] one, double[] other, Metric metric) {
    double east = (one[0] - other[0]) * metric.unit();
    double north = (one[1] - other[1]) * metric.unit();
    if (metric.angular()) {
      east =
          Metric.MOST_METRES_PER_DEGREE
              * Longitudes.normalize(east)
              * Degrees.cos(one[1] * metric.unit());
      north *= Metric.MOST_METRES_PER_DEGREE;
    }
    double up = one[2] - other[2];
    return Math.sqrt(east * east + north * north + up * up);
  }

  /** Compares two transforms at a point, as the constructor asks. */
  static double miss(
      double[] point, Predicate<double[]> exact, Predicate<double[]> written, Metric metric) {
    double[] expected = point.clone();
    if (!exact.test(expected)) {
      return Double.NaN;
    }
    return written.test(point) ? metresBetween(expected, point, metric) : Double.POSITIVE_INFINITY;
  }

  void probe(double east, double north) {
    keep(east, north, counted(missAt(east, north)));
  }

  /** Takes in a difference that is known, and that no probe may meet. */
  void allowFor(double metres) {
    knownMetres = Math.max(knownMetres, metres);
  }

  /** Probes a row of places, on all cores. */
  void probe(double[] easts, double north) {
    double[] metres = DoubleStream.of(easts).parallel().map(east -> missAt(east, north)).toArray();
    for (int i = 0; i < easts.length; i++) {
      keep(easts[i], north, counted(metres[i]));
    }
  }

  private void keep(double east, double north, double metres) {
    if (metres >= 0 && (worst.size() < CLIMBERS || metres > worst.element().metres)) {
      worst.add(new Probe(east, north, metres));
      if (worst.size() > CLIMBERS) {
        worst.remove();
      }
    }
  }

  private double missAt(double east, double north) {
    return box.contains(east, north) ? miss.applyAsDouble(east, north) : Double.NaN;
  }

  /** NaN unless both have an answer. */
  private double counted(double metres) {
    uncovered += Double.isInfinite(metres) ? 1 : 0;
    measured += Double.isFinite(metres) ? 1 : 0;
    return Double.isFinite(metres) ? metres : Double.NaN;
  }

  /**
   * Probes the whole box, and climbs.
   *
   * @param slackMetres what the probes can't see, besides a reader's rounding
   * @param namer tells people a place
   */
  WorstDifference finish(double slackMetres, Function<double[], String> namer) {
    for (int i = 0; i < SCATTERED; i++) {
      probe(
          random.nextDouble(box.getMinX(), box.getMaxX()),
          random.nextDouble(box.getMinY(), box.getMaxY()));
    }
    // The share of the box's sides that lies between two points.
    double spacing = 2 / Math.sqrt(measured + 1.0);
    Probe peak =
        List.copyOf(worst).stream()
            .map(start -> climb(start, spacing))
            .max(Comparator.comparingDouble(Probe::metres))
            .orElseThrow(ExportArea::unconverted);
    double bound = ALLOWANCE * Math.max(peak.metres, knownMetres) + slackMetres + READER_METRES;
    return new WorstDifference(
        Math.ceil(bound * STEPS_IN_METRE) / STEPS_IN_METRE,
        namer.apply(new double[] {peak.east, peak.north, 0}),
        measured,
        uncovered);
  }

  /** By random steps, which follow a ridge in any direction. */
  private Probe climb(Probe start, double spacing) {
    Probe best = start;
    double reach = spacing;
    for (int i = 0; i < TRIES; i++, reach *= SHRINKING) {
      double east = near(best.east, reach, box.getMinX(), box.getMaxX());
      double north = near(best.north, reach, box.getMinY(), box.getMaxY());
      double metres = counted(missAt(east, north));
      best = metres > best.metres ? new Probe(east, north, metres) : best;
    }
    return best;
  }

  private double near(double value, double reach, double min, double max) {
    return Math.max(min, Math.min(max, value + random.nextDouble(-reach, reach) * (max - min)));
  }
}
