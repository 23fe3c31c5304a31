package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_scale} if {@code scale} is set, and else {@code zs_convergence}. */
record PointDistortion(PointConverter points, boolean scale) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    double[] point = frame.numbers;
    double east = point[0];
    double north = point[1];
    Plan plan = points.plans().of(frame);
    byte status = points.screen(frame, plan);
    if (status == StatusCode.OK) {
      status = requireNonNull(plan).distortions().apply(point);
    }
    point[0] = point[scale ? 1 : 0];
    return points.accept(status, frame, east, north);
  }
}
