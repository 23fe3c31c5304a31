package io.zoneshift.spark.function;

import io.zoneshift.plan.Explanation;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_explain}, which describes a conversion. */
record ExplainPlan(Plans plans) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.StringType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    Plan plan = plans.of(frame);
    frame.result = plan == null ? null : Explanation.of(plan);
    return plan != null;
  }
}
