package io.zoneshift.jobs.engine;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.util.List;

/**
 * Says how far a tile's sample lies from the exact chain's result for the same points.
 *
 * @param error in metres; infinite if the exact chain refuses a point
 * @param bound what the method allows in that tile
 */
record SampleCheck(long tile, double error, double bound) {

  /** Takes the plan of each of the run's sources. */
  static SampleCheck of(List<Plan> plans, TileTally tile) {
    double error = 0;
    double bound = 0;
    for (SamplePoint sample : tile.sample()) {
      Plan plan = plans.get(sample.source);
      double[] exact = sample.given();
      double[] found = sample.image();
      bound = Math.max(bound, plan.errorBound(exact[0], exact[1], found[0]));
      double miss =
          plan.exact().apply(exact) == StatusCode.OK
              ? distance(plan.request(), exact, found)
              : Double.NaN;
      error = Math.max(error, Double.isNaN(miss) ? Double.POSITIVE_INFINITY : miss);
    }
    return new SampleCheck(tile.id, error, bound);
  }

  /** How far apart two results are in metres, with the third coordinate if the request has one. */
  static double distance(Request request, double[] point, double[] other) {
    double level = request.target().metric().distance(point[0], point[1], other[0], other[1]);
    return request.needsHeight() ? StrictMath.hypot(level, point[2] - other[2]) : level;
  }
}
