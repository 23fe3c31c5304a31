package io.zoneshift.jobs.runtime;

import io.zoneshift.spark.function.HadoopFiles;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The Spark that a command runs on: the one that {@code spark-submit} set up, or else a local one
 * on loopback. It starts on first use, so that a wrong command fails at once.
 */
public final class Cluster {
  private static final Map<String, String> EMBEDDED =
      Map.of(
          "spark.master", "local[*]",
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false",
          "spark.sql.shuffle.partitions",
              Integer.toString(2 * Runtime.getRuntime().availableProcessors()));

  // Most override a default, or a possible site setting, under which data would be lost or
  // changed.
  private static final Map<String, String> FAITHFUL =
      Map.ofEntries(
          Map.entry("spark.sql.files.ignoreCorruptFiles", "false"),
          Map.entry("spark.sql.files.ignoreMissingFiles", "false"),
          Map.entry("parquet.page.verify-checksum.enabled", "true"),
          Map.entry("spark.sql.ansi.enabled", "true"),
          Map.entry("spark.sql.caseSensitive", "false"),
          Map.entry("spark.sql.session.timeZone", "UTC"),
          Map.entry("spark.sql.parquet.binaryAsString", "false"),
          Map.entry("spark.sql.parquet.int96AsTimestamp", "true"),
          Map.entry("spark.sql.parquet.inferTimestampNTZ.enabled", "true"),
          Map.entry("spark.sql.legacy.parquet.nanosAsLong", "false"),
          Map.entry("spark.sql.parquet.fieldId.read.enabled", "false"),
          Map.entry("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS"),
          Map.entry("spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED"),
          Map.entry("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED"),
          Map.entry("spark.sql.parquet.int96RebaseModeInRead", "CORRECTED"),
          Map.entry("spark.sql.sources.partitionColumnTypeInference.enabled", "false"),
          Map.entry("spark.sql.sources.partitionOverwriteMode", "static"),
          Map.entry("spark.sql.legacy.createHiveTableByDefault", "false"),
          // Or the survey, being cached, would keep all 200 partitions of its shuffle.
          Map.entry("spark.sql.optimizer.canChangeCachedPlanOutputPartitioning", "true"),
          // We pass lists of files, and above this many Spark would start a task to look at each.
          Map.entry("spark.sql.sources.parallelPartitionDiscovery.threshold", "100000"));

  private static final AtomicReference<@Nullable Runnable> STOP = new AtomicReference<>();

  private final Map<String, String> settings;
  private final SparkConf conf = new SparkConf();
  private @Nullable SparkSession faithful;

  Cluster(Map<String, String> settings) {
    this.settings = settings;
    settings.forEach(conf::set);
    if (!conf.contains("spark.master")) {
      EMBEDDED.forEach(conf::setIfMissing);
    }
    conf.setIfMissing("spark.app.name", "Zoneshift");
    conf.set("spark.ui.showConsoleProgress", "false");
  }

  /** How many bytes of files a task should take. */
  public static long taskBytes(SparkSession spark) {
    return JavaUtils.byteStringAsBytes(spark.conf().get("spark.sql.files.maxPartitionBytes"));
  }

  /** Stops Spark, if a command of this process used it. */
  public static void stopIfStarted() {
    Runnable stop = STOP.getAndSet(null);
    if (stop != null) {
      stop.run();
    }
  }

  /** Whether the driver runs in the cluster, where nobody sees its exit code. */
  public boolean isDetached() {
    return conf.get("spark.submit.deployMode", "client").equals("cluster");
  }

  /** The site file that the settings name, if any. */
  public @Nullable String siteFile() {
    return conf.contains(HadoopFiles.SITE_SETTING) ? conf.get(HadoopFiles.SITE_SETTING) : null;
  }

  /** Does not start Spark. */
  public Configuration hadoop() {
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  /** A session with the user's settings alone. */
  public SparkSession newSession() {
    scala.Option<SparkSession> running = SparkSession.getDefaultSession();
    SparkSession session;
    if (running.isDefined()) {
      session = running.get().newSession();
      settings.forEach(session.conf()::set);
    } else {
      requireOpenModules();
      session = SparkSession.builder().config(conf).getOrCreate();
      STOP.set(session::stop);
    }
    session.conf().set("spark.sql.datetime.java8API.enabled", true);
    SparkSession.setActiveSession(session);
    return session;
  }

  /**
   * A standalone Spark 3.5 starts a driver in cluster mode without the options that it needs
   * itself.
   */
  private static void requireOpenModules() {
    if (!Object.class.getModule().isExported("sun.nio.ch", Cluster.class.getModule())) {
      throw JobException.usage(
          "This JVM lacks the options that Spark needs. Add to spark-submit: --driver-java-options"
              + " '"
              + JavaModuleOptions.defaultModuleOptions()
              + "'");
    }
  }

  /** The session of a job, set to pass data through unchanged or fail. */
  public SparkSession session() {
    if (faithful == null) {
      SparkSession session = newSession();
      FAITHFUL.forEach((key, value) -> session.conf().set(key, value));
      faithful = session;
    }
    return faithful;
  }
}
