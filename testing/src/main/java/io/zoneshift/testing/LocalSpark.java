package io.zoneshift.testing;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import java.nio.file.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;

/**
 * Provides one Spark for all tests of a JVM, and spark-testing-base's comparisons without its
 * runner.
 */
public final class LocalSpark {
  private LocalSpark() {}

  public static SparkSession session() {
    return SparkSession.builder()
        // A task gets a second attempt, as on a cluster.
        .master("local[2,2]")
        .appName("tests")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", Path.of("target/warehouse").toAbsolutePath().toString())
        // Generated code that does not compile must fail a test, not fall back in silence.
        .config("spark.sql.codegen.fallback", false)
        .getOrCreate();
  }

  /** The same schema and rows in the same order, doubles within the tolerance. */
  @SuppressWarnings("deprecation") // The one overload that the build for Scala 2.13 has too.
  public static void assertSameRows(Dataset<Row> expected, Dataset<Row> actual, double tolerance) {
    new Comparisons().assertDataFrameApproximateEquals(expected, actual, tolerance);
  }

  private static final class Comparisons extends JavaDataFrameSuiteBase {
    @Override
    public SparkSession spark() {
      return session();
    }

    @Override
    public SparkContext sc() {
      return session().sparkContext();
    }

    @Override
    public SQLContext sqlContext() {
      return session().sqlContext();
    }
  }
}
