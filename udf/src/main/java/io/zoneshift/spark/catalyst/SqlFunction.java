package io.zoneshift.spark.catalyst;

import java.util.function.Function;

/**
 * Declares one SQL function. Registration, {@code DESCRIBE FUNCTION}, the reference page and the
 * test of the example all come from it.
 *
 * @param parameters as written between the parentheses
 * @param example an expression
 * @param exampleResult its value, cast to a string
 * @param binder reads the arguments at analysis; throws {@link DefinitionException} if they are
 *     wrong
 */
public record SqlFunction(
    String name,
    String parameters,
    String description,
    String example,
    String exampleResult,
    Function<Arguments, Evaluator> binder) {

  public String signature() {
    return name + "(" + parameters + ")";
  }
}
