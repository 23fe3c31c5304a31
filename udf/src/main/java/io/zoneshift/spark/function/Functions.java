package io.zoneshift.spark.function;

import io.zoneshift.spark.catalyst.SqlFunction;
import java.util.List;
import java.util.stream.Stream;

/** Lists every SQL function. Each is declared once, in the class of its topic. */
public final class Functions {
  public static final List<SqlFunction> ALL =
      Stream.of(
              TransformFunctions.ALL,
              TileFunctions.ALL,
              ReductionFunctions.ALL,
              MotionFunctions.ALL,
              AngleFunctions.ALL)
          .flatMap(List::stream)
          .toList();

  private Functions() {}
}
