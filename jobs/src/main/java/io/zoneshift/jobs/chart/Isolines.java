package io.zoneshift.jobs.chart;

import io.zoneshift.paper.Complex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Traces the isolines of Hunger's residual c₂·(Δz² − s²/4) within a tile. Each is a line or a
 * circle in the plane of the residual, carried back by a square root.
 */
record Isolines(Complex second, double half) {
  private static final int STEPS = 3000;

  /** No residual of the tile is longer. */
  double largest() {
    return second.abs() * half * half * Math.sqrt(5);
  }

  /** Where the residual's northing has a value. */
  List<List<Complex>> north(double level) {
    return trace(share -> new Complex(level, spread(share)));
  }

  List<List<Complex>> east(double level) {
    return trace(share -> new Complex(spread(share), level));
  }

  /**
   * Cassini's curves, on which the residual has a length. Two turns close one that holds both ends.
   */
  List<List<Complex>> total(double level) {
    return trace(share -> Complex.polar(level, second.argument() + 360 * share));
  }

  private double spread(double share) {
    return 1.05 * largest() * (2 * share - 1);
  }

  /** The runs inside the tile of both roots, as offsets from its centre. */
  private List<List<Complex>> trace(DoubleFunction<Complex> residualAt) {
    List<Complex> curve = new ArrayList<>();
    for (int step = 0; step <= STEPS; step++) {
      Complex root =
          residualAt
              .apply((double) step / STEPS)
              .over(second)
              .plus(new Complex(half * half, 0))
              .root();
      Complex last = curve.isEmpty() ? root : curve.get(curve.size() - 1);
      curve.add(root.minus(last).abs() <= root.plus(last).abs() ? root : root.times(-1));
    }
    List<List<Complex>> runs = clipped(curve);
    return Stream.concat(
            runs.stream(),
            runs.stream().map(run -> run.stream().map(point -> point.times(-1)).toList()))
        .toList();
  }

  private List<List<Complex>> clipped(List<Complex> curve) {
    List<List<Complex>> runs = new ArrayList<>();
    List<Complex> run = new ArrayList<>();
    for (int i = 0; i < curve.size(); i++) {
      Complex point = curve.get(i);
      boolean inside = reach(point) <= half;
      if (i > 0 && inside != (reach(curve.get(i - 1)) <= half)) {
        Complex before = curve.get(i - 1);
        run.add(
            before.plus(
                point
                    .minus(before)
                    .times((half - reach(before)) / (reach(point) - reach(before)))));
      }
      boolean apart = run.isEmpty() || point.minus(run.get(run.size() - 1)).abs() > half / 100;
      if (inside && (apart || i == curve.size() - 1)) {
        run.add(point);
      }
      if (!run.isEmpty() && (!inside || i == curve.size() - 1)) {
        runs.add(run);
        run = new ArrayList<>();
      }
    }
    return runs;
  }

  private static double reach(Complex point) {
    return Math.max(Math.abs(point.re()), Math.abs(point.im()));
  }
}
