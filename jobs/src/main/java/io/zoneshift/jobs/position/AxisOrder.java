package io.zoneshift.jobs.position;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.exact.Chains;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.util.List;

/**
 * Tells a surveyor's x, which is north, from a GIS user's, which is east, by a sample of values.
 */
final class AxisOrder {
  // Some bad rows may fit the wrong way round, but never as many as half of the good ones.
  private static final int MAJORITY = 2;
  private static final int ROWS = 16_000;
  private static final int SPOTS = 128;

  private AxisOrder() {}

  /** Gives the columns x and y with the eastern one first. */
  static List<Integer> settle(ColumnSearch search, PointColumns xy, ReferenceSystem crs)
      throws IOException {
    Batch sample = search.layer().sample(search.cluster(), xy.columns(), ROWS, SPOTS).rows();
    List<double[]> points =
        xy.points(sample.columns(), sample.size()).stream()
            .filter(point -> point.length > 0)
            .toList();
    Chain chain = Chains.toDegrees(crs, true);
    long asEast = 0;
    long asNorth = 0;
    long either = 0;
    for (double[] point : points) {
      boolean east = chain.apply(new double[] {point[0], point[1], 0}) == StatusCode.OK;
      boolean north = chain.apply(new double[] {point[1], point[0], 0}) == StatusCode.OK;
      asEast += east ? 1 : 0;
      asNorth += north ? 1 : 0;
      either += east && north ? 1 : 0;
    }
    if (points.isEmpty() || asEast - either > MAJORITY * asNorth) {
      return xy.columns();
    }
    if (asNorth - either > MAJORITY * asEast) {
      return List.of(xy.columns().get(1), xy.columns().get(0));
    }
    throw JobException.refused(
        "The columns %1$s and %2$s fit %3$s %4$s. If %1$s is north, as surveyors write it, add --%5$s %2$s --%6$s %1$s; if it is east, add --%5$s %1$s --%6$s %2$s."
            .formatted(
                search.layer().names().get(xy.columns().get(0)),
                search.layer().names().get(xy.columns().get(1)),
                crs.spelling(),
                asEast + asNorth == 0 ? "neither way round, so check --from" : "either way round",
                crs.fields().get(0),
                crs.fields().get(1)));
  }
}
