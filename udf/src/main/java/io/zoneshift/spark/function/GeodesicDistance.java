package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.batch.StatusRule;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.Reductions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code zs_distance}, the length of the geodesic between two points. */
record GeodesicDistance(PointConverter points) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    Plan plan = points.plans().of(frame);
    int nulls = frame.nulls;
    double[] a = inDegrees(frame, plan, 0, nulls);
    double[] b = inDegrees(frame, plan, 2, nulls);
    if (a == null || b == null) {
      return false;
    }
    frame.numbers[0] =
        Reductions.on(requireNonNull(plan).request().source().datum().ellipsoid()).distance(a, b);
    return true;
  }

  /** Null if the point is all NULL. No height is needed, even in a 3D system. */
  private double @Nullable [] inDegrees(Frame frame, @Nullable Plan plan, int first, int nulls) {
    double east = frame.numbers[first];
    double north = frame.numbers[first + 1];
    double[] point = {east, north, 0};
    frame.nulls = nulls >> first & 0b11;
    byte status = StatusRule.of(frame.nulls | StatusRule.NO_THIRD, false);
    if (status == StatusCode.OK) {
      status = plan == null ? StatusCode.MISSING_COORDINATE : plan.toDegrees().apply(point);
    }
    return points.accept(status, frame, east, north) ? point : null;
  }
}
