package io.zoneshift.spark.catalyst;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.codegen.Block;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.Inline;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.StructType;
import scala.Option;
import scala.collection.immutable.$colon$colon;
import scala.collection.immutable.Map$;
import scala.collection.immutable.Nil$;

/** Makes the calls whose signatures differ between Spark's or Scala's versions. */
final class Portable {
  private Portable() {}

  static <T> List<T> toJava(scala.collection.Seq<T> items) {
    List<T> list = new ArrayList<>();
    for (scala.collection.Iterator<T> rest = items.iterator(); rest.hasNext(); ) {
      list.add(rest.next());
    }
    return list;
  }

  static <T> Iterator<T> toJava(scala.collection.Iterator<T> items) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return items.hasNext();
      }

      @Override
      public T next() {
        return items.next();
      }
    };
  }

  /** Spark 4 moved this method to a subclass. */
  @SuppressWarnings("unchecked") // A DataFrame is a Dataset of rows.
  static Dataset<Row> frame(SparkSession spark, RDD<InternalRow> rows, StructType schema) {
    try {
      return (Dataset<Row>)
          spark
              .getClass()
              .getMethod("internalCreateDataFrame", RDD.class, StructType.class, boolean.class)
              .invoke(spark, rows, schema, false);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Spark is not supported.", e);
    }
  }

  @SuppressWarnings("unchecked") // Nil is a list of anything.
  static <T> scala.collection.immutable.Seq<T> toScala(List<T> items) {
    scala.collection.immutable.List<T> list =
        (scala.collection.immutable.List<T>) (Object) Nil$.MODULE$;
    for (int i = items.size() - 1; i >= 0; i--) {
      list = new $colon$colon<>(items.get(i), list);
    }
    return list;
  }

  /** The type of this list differs between Scala's versions. */
  @SuppressWarnings("unchecked") // It is a list of such rules.
  static void addOptimization(SparkSession spark, Rule<LogicalPlan> rule) {
    Object settings = spark.experimental();
    try {
      Method getter = settings.getClass().getMethod("extraOptimizations");
      List<Rule<LogicalPlan>> rules =
          toJava((scala.collection.Seq<Rule<LogicalPlan>>) getter.invoke(settings));
      if (rules.stream().noneMatch(rule.getClass()::isInstance)) {
        rules.add(rule);
        settings
            .getClass()
            .getMethod("extraOptimizations_$eq", getter.getReturnType())
            .invoke(settings, toScala(rules));
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Spark is not supported.", e);
    }
  }

  /** Java code as it stands. It is an input of the block, since a block unescapes its own parts. */
  static Block block(String code) {
    return (Block)
        construct(
            CodeBlock.class.getConstructors()[0],
            toScala(List.of("", "")),
            toScala(List.of(new Inline(code))));
  }

  /** Throws an {@link AnalysisException}, which only Java holds to be checked. */
  static RuntimeException analysisError(String message, Throwable cause) {
    // PySpark 4 can't show an error that has no class, and Spark 3.5 has no class for free text.
    Exception error =
        org.apache.spark.package$.MODULE$.SPARK_VERSION().startsWith("3.")
            ? unclassifiedError(message)
            : new AnalysisException(
                "USER_RAISED_EXCEPTION",
                new scala.collection.immutable.Map.Map1<>("errorMessage", message));
    error.addSuppressed(cause);
    return Portable.<RuntimeException>sneak(error);
  }

  /**
   * Only the main constructor takes a free message. Its other parameters are optional, and vary.
   */
  private static Exception unclassifiedError(String message) {
    Constructor<?> main =
        Stream.of(AnalysisException.class.getConstructors())
            .max(Comparator.comparingInt(Constructor::getParameterCount))
            .orElseThrow();
    Object[] arguments = Stream.of(main.getParameterTypes()).map(Portable::emptyValue).toArray();
    arguments[0] = message;
    return (Exception) construct(main, arguments);
  }

  private static Object emptyValue(Class<?> type) {
    if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 0);
    }
    return type == Option.class ? Option.empty() : Map$.MODULE$.empty();
  }

  private static Object construct(Constructor<?> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Spark is not supported.", e);
    }
  }

  @SuppressWarnings("unchecked")
  private static <E extends Exception> RuntimeException sneak(Exception error) throws E {
    throw (E) error;
  }
}
