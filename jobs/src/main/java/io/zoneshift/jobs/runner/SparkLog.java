package io.zoneshift.jobs.runner;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Keeps the driver's log quiet unless it is asked for. */
public final class SparkLog {
  private SparkLog() {}

  /** Left to itself, Spark would announce its profile later, and reset the levels. */
  public static void start() {
    new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
  }

  static void configure(boolean verbose) {
    start();
    if (!verbose && LogManager.getContext(false) instanceof LoggerContext) {
      Configurator.setAllLevels(LogManager.ROOT_LOGGER_NAME, Level.OFF);
    }
  }
}
