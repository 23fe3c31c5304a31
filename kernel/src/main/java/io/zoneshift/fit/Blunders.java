package io.zoneshift.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the common points that disagree with the others by more than noise explains. */
final class Blunders {
  // The chance of accusing any mark of a sound network.
  private static final double SIGNIFICANCE = 0.01;
  // Coordinates that were computed agree to their rounding, and no miss that small is a blunder.
  private static final double LEAST_METRES = 0.005;
  private static final int MOST_ROUNDS = 20;
  private static final int FEWEST_KEPT = 3;
  private static final double TIMES_THE_MEDIAN = 10;

  private Blunders() {}

  /**
   * Rosner's many-outlier procedure with an F test: the worst mark is set aside again and again, so
   * that two blunders can't hide each other.
   */
  static List<Network.Mark> byTest(
      List<Network.Mark> marks, Function<List<Network.Mark>, LinearFit> model) {
    List<Network.Mark> kept = new ArrayList<>(marks);
    List<Network.Mark> aside = new ArrayList<>();
    int accused = 0;
    while (aside.size() < Math.min(MOST_ROUNDS, Math.max(1, marks.size() / 4))
        && kept.size() > FEWEST_KEPT) {
      Adjustment adjustment = model.apply(kept).adjustment();
      double[] gains = IntStream.range(0, kept.size()).mapToDouble(adjustment::gain).toArray();
      int worst =
          IntStream.range(0, gains.length)
              .boxed()
              .max(Comparator.comparingDouble(i -> gains[i]))
              .orElseThrow();
      if (adjustment.chanceOf(gains[worst]) * kept.size() < SIGNIFICANCE
          && adjustment
              .measuredLeftOut(worst)
              .filter(miss -> miss.getNorm() > LEAST_METRES)
              .isPresent()) {
        accused = aside.size() + 1;
      }
      aside.add(kept.remove(worst));
    }
    return aside.subList(0, accused);
  }

  /**
   * Those that a triangulation predicts far worse than the usual mark, and worse than all their
   * neighbours.
   */
  static List<Network.Mark> byNeighbours(
      List<Network.Mark> marks, List<Residual> residuals, Triangulation triangulation) {
    double[] misses =
        residuals.stream()
            .mapToDouble(Residual::leftOut)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double limit =
        Math.max(
            2 * LEAST_METRES,
            misses.length == 0 ? 0 : TIMES_THE_MEDIAN * misses[misses.length / 2]);
    return IntStream.range(0, marks.size())
        .filter(i -> residuals.get(i).leftOut() > limit)
        .filter(
            i ->
                triangulation.neighbours(i).stream()
                    .noneMatch(j -> residuals.get(j).leftOut() > residuals.get(i).leftOut()))
        .mapToObj(marks::get)
        .toList();
  }
}
