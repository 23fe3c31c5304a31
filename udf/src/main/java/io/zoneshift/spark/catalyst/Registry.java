package io.zoneshift.spark.catalyst;

import io.zoneshift.definition.DefinitionException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import org.apache.spark.sql.functions;
import scala.Function1;
import scala.Tuple3;
import scala.runtime.BoxedUnit;

/** Makes functions known to Spark. */
public final class Registry {
  private static final AtomicLong PRIVATE_NAMES = new AtomicLong();

  private Registry() {}

  /** Gives every session the functions, the catalog of paths, and the pruning by tiles. */
  public static void inject(SparkSessionExtensions extensions, List<SqlFunction> declared) {
    declared.forEach(function -> inject(extensions, function, true));
    extensions.injectOptimizerRule(spark -> new ContainsAsIn());
    // An extension meets a session only as it builds a rule, so it adds a check that checks
    // nothing.
    extensions.injectCheckRule(
        spark -> {
          registerPaths(spark);
          return plan -> BoxedUnit.UNIT;
        });
  }

  private static void inject(
      SparkSessionExtensions extensions, SqlFunction function, boolean mayFail) {
    extensions.injectFunction(
        new Tuple3<>(
            FunctionIdentifier.apply(function.name()), info(function), builder(function, mayFail)));
  }

  /** Gives a running session all that {@link #inject} does. */
  public static void register(SparkSession spark, List<SqlFunction> declared) {
    registerPaths(spark);
    Portable.addOptimization(spark, new ContainsAsIn());
    declared.forEach(function -> register(spark, function, true));
  }

  private static void register(SparkSession spark, SqlFunction function, boolean mayFail) {
    // By way of an extension, which qualifies the name as newer versions of Spark demand.
    SparkSessionExtensions extensions = new SparkSessionExtensions();
    inject(extensions, function, mayFail);
    extensions.registerFunctions(spark.sessionState().functionRegistry());
  }

  /** The result of an evaluator that never throws, for some numbers, or numbers as text. */
  public static Column apply(
      SparkSession spark, String name, Evaluator evaluator, Column... numbers) {
    return apply(spark, name, evaluator, Arguments::passNumber, numbers);
  }

  /** The same for arguments that are passed in another way. */
  public static Column apply(
      SparkSession spark,
      String name,
      Evaluator evaluator,
      ObjIntConsumer<Arguments> pass,
      Column... values) {
    Function<Arguments, Evaluator> binder =
        arguments -> {
          IntStream.range(0, arguments.count()).forEach(index -> pass.accept(arguments, index));
          return evaluator;
        };
    // A name is looked up only when its column is used, by when another may have been given it.
    String own = name + "_" + PRIVATE_NAMES.incrementAndGet();
    register(spark, new SqlFunction(own, "values", "Internal.", "", "", binder), false);
    return functions.call_function(own, values);
  }

  /**
   * Lets SQL read {@code zoneshift.`PATH`}, if the jar with the formats is there and the name is
   * free.
   */
  private static void registerPaths(SparkSession spark) {
    String setting = "spark.sql.catalog.zoneshift";
    String catalog = "io.zoneshift.jobs.datasource.PathCatalog";
    if (Registry.class.getResource("/" + catalog.replace('.', '/') + ".class") != null
        && !spark.conf().contains(setting)) {
      spark.conf().set(setting, catalog);
    }
  }

  private static ExpressionInfo info(SqlFunction function) {
    return new ExpressionInfo(
        KernelCall.class.getName(),
        null,
        function.name(),
        function.signature() + " - " + function.description(),
        "",
        "\n    Examples:\n      > SELECT "
            + function.example()
            + ";\n       "
            + function.exampleResult()
            + "\n",
        "",
        "",
        "",
        "",
        "java_udf");
  }

  private static Function1<scala.collection.Seq<Expression>, Expression> builder(
      SqlFunction function, boolean mayFail) {
    return given -> {
      Arguments arguments = new Arguments(function.name(), Portable.toJava(given));
      try {
        return arguments.call(function.binder().apply(arguments), mayFail);
      } catch (DefinitionException e) {
        throw Portable.analysisError(function.signature() + ": " + e.getMessage(), e);
      }
    };
  }
}
