package io.zoneshift.spark.catalyst;

import java.util.stream.LongStream;
import org.apache.spark.sql.catalyst.expressions.ArrayContains;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.DataTypes;
import scala.Function1;
import scala.runtime.AbstractPartialFunction;

/**
 * Rewrites {@code array_contains} on a constant array of bigints, such as tiles, to {@code IN}.
 * Spark hands only that form to Parquet, which then skips row groups and pages.
 */
final class ContainsAsIn extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.transformAllExpressions(
        new AbstractPartialFunction<Expression, Expression>() {
          @Override
          public boolean isDefinedAt(Expression expression) {
            return true;
          }

          @Override
          @SuppressWarnings("unchecked") // The result is an expression, whatever the fallback's is.
          public <A extends Expression, B> B applyOrElse(A expression, Function1<A, B> fallback) {
            return (B) rewritten(expression);
          }
        });
  }

  private static Expression rewritten(Expression expression) {
    if (expression instanceof ArrayContains contains
        && contains.left() instanceof Literal array
        && array.dataType().equals(DataTypes.createArrayType(DataTypes.LongType, false))
        && array.value() instanceof ArrayData values
        // The two differ for an empty array and NULL.
        && values.numElements() > 0) {
      return new InSet(
          contains.right(),
          Portable.toScala(
                  LongStream.of(values.toLongArray()).<Object>mapToObj(value -> value).toList())
              .toSet());
    }
    return expression;
  }
}
