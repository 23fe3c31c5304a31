package io.zoneshift.jobs.command;

import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.spark.function.HadoopFiles;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags of every command that runs Spark. */
public final class SparkFlags {
  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "A Spark setting; may be repeated.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--verbose", description = "Show Spark's log, and the stack trace of a failure.")
  private boolean verbose;

  public Cluster cluster() {
    return new Cluster(settings, verbose);
  }

  /** The same, for SQL that may name the systems of a site file. */
  public Cluster cluster(SiteFlag site) {
    site.file().ifPresent(file -> settings.put(HadoopFiles.SITE_SETTING, file));
    return cluster();
  }
}
