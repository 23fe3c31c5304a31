package io.zoneshift.jobs.runner;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.catalyst.SessionAccess;
import io.zoneshift.spark.catalyst.SparkValues;
import io.zoneshift.spark.function.HadoopFiles;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Gives a command its storage, its runner and its Spark. That is the one that {@code spark-submit}
 * or a program set up, or else a local one on loopback. It starts on first use, which for much work
 * under the launcher is never.
 */
public class Cluster {
  private static final Map<String, String> EMBEDDED =
      Map.of(
          "spark.master", "local[*]",
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false",
          // On one machine, packing a shuffle costs more than its bytes do.
          "spark.shuffle.compress", "false",
          // These would only tell a bad disk from a bad network.
          "spark.shuffle.checksum.enabled", "false",
          "spark.shuffle.file.buffer", "256k",
          "spark.sql.shuffle.partitions",
              Integer.toString(2 * Runtime.getRuntime().availableProcessors()));

  // Beside those of SparkValues, these override what would lose or change data.
  private static final Map<String, String> FAITHFUL =
      Map.of(
          "spark.sql.files.ignoreCorruptFiles", "false",
          "spark.sql.files.ignoreMissingFiles", "false",
          "parquet.page.verify-checksum.enabled", "true",
          "spark.sql.ansi.enabled", "true",
          "spark.sql.sources.partitionColumnTypeInference.enabled", "false",
          "spark.sql.sources.partitionOverwriteMode", "static",
          "spark.sql.legacy.createHiveTableByDefault", "false",
          // We pass lists of files, and above this many Spark would start a task to look at each.
          "spark.sql.sources.parallelPartitionDiscovery.threshold", "100000");
  private static final String MASTER = "spark.master";
  private static final String SPLIT_BYTES = "spark.sql.files.maxPartitionBytes";

  private static final AtomicReference<@Nullable Runnable> STOP = new AtomicReference<>();

  private final Map<String, String> settings;
  private final SparkConf conf;
  private final boolean hasMaster;
  private final Storage storage;
  private final ThreadRunner threads;
  private final @Nullable SparkSession borrowed;
  private boolean started;
  private @Nullable SparkSession faithful;
  private volatile @Nullable SparkRunner executors;

  public Cluster(Map<String, String> settings, boolean verbose) {
    SparkLog.configure(verbose);
    conf = new SparkConf();
    this.settings = settings;
    settings.forEach(conf::set);
    hasMaster = conf.contains(MASTER);
    if (!hasMaster) {
      EMBEDDED.forEach(conf::setIfMissing);
    }
    conf.setIfMissing("spark.app.name", "Zoneshift");
    conf.set("spark.ui.showConsoleProgress", "false");
    storage = new Storage(SparkHadoopUtil.get().newConfiguration(conf));
    threads = new ThreadRunner(storage);
    borrowed = null;
  }

  /**
   * In a program's running session, whose settings it takes, and which it neither changes nor
   * stops.
   */
  public Cluster(SparkSession session) {
    borrowed = session;
    settings = SessionAccess.changedSettings(session);
    conf = session.sparkContext().getConf();
    settings.forEach(conf::set);
    hasMaster = true;
    storage = new Storage(SessionAccess.hadoopConfiguration(session));
    threads = new ThreadRunner(storage);
  }

  /** The executors if a master is set, and else this machine's cores. */
  public Runner runner() {
    return hasMaster ? spark() : threads;
  }

  /** Starts Spark. */
  public SparkRunner spark() {
    SparkRunner runner = executors;
    executors = runner == null ? new SparkRunner(running(), storage) : runner;
    return requireNonNull(executors);
  }

  /** The share of the running tasks that are done. */
  double progress() {
    SparkRunner runner = executors;
    return Math.max(threads.progress(), runner == null ? 0 : runner.progress());
  }

  /** A Spark setting, as the command line or {@code spark-submit} gave it. */
  public String setting(String key, String usual) {
    return conf.get(key, usual);
  }

  /** How many bytes of files a task should take. */
  public long splitBytes() {
    return JavaUtils.byteStringAsBytes(setting(SPLIT_BYTES, "128m"));
  }

  /** The same, or fewer where cores would idle on an input of that size. */
  public long splitBytesOf(long inputBytes) {
    return Math.min(splitBytes(), inputBytes / runner().cores() + 1);
  }

  /** Has Spark give each task rows that follow each other, of about so many bytes of one file. */
  public void readInOrder(long bytes) {
    session().conf().set(SPLIT_BYTES, bytes);
    session().conf().set("spark.sql.files.openCostInBytes", bytes);
    session().conf().set("spark.sql.files.maxPartitionNum", Integer.MAX_VALUE);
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

  public Storage storage() {
    return storage;
  }

  /** The process's session, whose SQL is not yet loaded if it had to be started. */
  private SparkSession running() {
    if (borrowed != null) {
      return borrowed;
    }
    scala.Option<SparkSession> running = SparkSession.getDefaultSession();
    if (running.isDefined()) {
      return running.get();
    }
    requireOpenModules();
    SparkSession session = SparkSession.builder().config(conf).getOrCreate();
    STOP.set(session::stop);
    started = true;
    return session;
  }

  /** A session with the user's settings alone. */
  public SparkSession newSession() {
    SparkSession session = running().newSession();
    if (!started) {
      settings.forEach(session.conf()::set);
    }
    session.conf().set("spark.sql.datetime.java8API.enabled", true);
    if (borrowed == null) {
      SparkSession.setActiveSession(session);
    }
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
      SparkValues.FAITHFUL.forEach((key, value) -> session.conf().set(key, value));
      FAITHFUL.forEach((key, value) -> session.conf().set(key, value));
      faithful = session;
    }
    return faithful;
  }
}
