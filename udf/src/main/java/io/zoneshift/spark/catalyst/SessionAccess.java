package io.zoneshift.spark.catalyst;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;

/** Reaches the parts of a session that Spark's public API does not offer. */
public final class SessionAccess {
  private SessionAccess() {}

  /** The Hadoop configuration of a session, with its own settings. */
  public static Configuration hadoopConfiguration(SparkSession spark) {
    return spark.sessionState().newHadoopConf();
  }

  /** What has been set in a session since it began, which a new one would not inherit. */
  public static Map<String, String> changedSettings(SparkSession spark) {
    RuntimeConfig fresh = spark.newSession().conf();
    Map<String, String> changed = new HashMap<>();
    Portable.toJava(spark.conf().getAll().iterator())
        .forEachRemaining(
            setting -> {
              if (!fresh.getOption(setting._1()).contains(setting._2())) {
                changed.put(setting._1(), setting._2());
              }
            });
    return changed;
  }

  /** An error that Spark shows as the query's own, and not as a fault of its analyser. */
  public static RuntimeException analysisError(String message, Throwable cause) {
    return Portable.analysisError(message, cause);
  }

  /** A frame's rows as Spark holds them, for a relation that says that they need no conversion. */
  @SuppressWarnings("unchecked") // That is the contract of such a relation.
  public static RDD<Row> internalRows(Dataset<Row> frame) {
    return (RDD<Row>) (RDD<?>) frame.queryExecution().toRdd();
  }
}
