package io.zoneshift.jobs.runner;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Keeps the driver's log quiet unless it is asked for. */
final class SparkLog {
  private SparkLog() {}

  static void configure(boolean verbose) {
    // Left to itself, Spark would announce its profile later, and reset the levels.
    new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
    if (!verbose && LogManager.getContext(false) instanceof LoggerContext) {
      Configurator.setAllLevels(LogManager.ROOT_LOGGER_NAME, Level.OFF);
    }
  }
}
