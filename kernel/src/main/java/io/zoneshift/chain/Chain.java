package io.zoneshift.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Transforms a point exactly. It runs its steps in order, up to the first that refuses the point.
 */
public final class Chain implements PointTransform {
  private final Step[] steps;
  private final int dimension;

  Chain(List<Step> steps, boolean withHeight) {
    this.steps = steps.toArray(new Step[0]);
    dimension = withHeight ? 3 : 2;
  }

  @Override
  public byte apply(double[] point) {
    byte status =
        Double.isFinite(point[0])
                && Double.isFinite(point[1])
                && Double.isFinite(point[dimension - 1])
            ? StatusCode.OK
            : StatusCode.NOT_A_NUMBER;
    for (int i = 0; i < steps.length && status == StatusCode.OK; i++) {
      status = steps[i].apply(point);
    }
    if (status != StatusCode.OK) {
      Arrays.fill(point, 0, dimension, Double.NaN);
    }
    return status;
  }

  /**
   * Takes a block of points through one step after another, which is faster than point after point.
   * Those whose status is not ok are left out, and their coordinates then mean nothing.
   */
  public void applyByStep(
      double[] east, double[] north, double[] third, byte[] statuses, int count) {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(east[i] + north[i] + (dimension == 3 ? third[i] : 0))) {
        statuses[i] = StatusCode.NOT_A_NUMBER;
      }
    }
    for (Step step : steps) {
      step.applyAll(east, north, third, statuses, count);
    }
  }

  /** Whether every step is smooth and succeeds around a point; see {@link Step#isRegularAround}. */
  public boolean isRegularAround(double east, double north, double groundMetres) {
    double[] point = {east, north, 0};
    for (Step step : steps) {
      if (!step.isRegularAround(point, groundMetres)) {
        return false;
      }
    }
    return true;
  }

  /** The same chain, carried on across its {@linkplain Step#isBorder borders}. */
  public Chain withoutBorders() {
    return new Chain(Stream.of(steps).filter(step -> !step.isBorder()).toList(), dimension == 3);
  }

  /** As much of it as tells whether a point is within its borders; empty if it has none. */
  public Optional<Chain> upToLastBorder() {
    return IntStream.range(0, steps.length)
        .filter(i -> steps[i].isBorder())
        .boxed()
        .reduce(Math::max)
        .map(last -> new Chain(List.of(steps).subList(0, last + 1), dimension == 3));
  }

  /** A line for each step, or for each run of hidden ones. */
  public List<String> describe() {
    return IntStream.range(0, steps.length)
        .filter(i -> i == 0 || !steps[i].describe().equals(steps[i - 1].describe()))
        .mapToObj(i -> steps[i].describe())
        .toList();
  }
}
