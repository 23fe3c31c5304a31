package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.command.GivenFlag;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.engine.JobInput;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;

/**
 * Runs {@code convert} for a program, with a map of flags and its own session. It prints nothing.
 */
public final class EmbeddedConvert {
  private final ConvertCommand command = new ConvertCommand();
  private final Cluster cluster;
  private final List<GivenFlag> flags;

  public EmbeddedConvert(SparkSession spark, Map<String, String> byName) throws IOException {
    cluster = new Cluster(spark);
    flags =
        byName.entrySet().stream().map(own -> new GivenFlag(own.getKey(), own.getValue())).toList();
    for (GivenFlag given : flags) {
      JobException.requireUsage(
          !given.flag().matches("--(conf|verbose)"),
          "'" + given.name() + "' is no flag here: the session has its own settings and log.");
    }
    try {
      GivenFlag.parse(flags, new CommandLine(command));
      command.addJobFile(() -> cluster);
    } catch (CommandLine.ParameterException e) {
      throw JobException.usage(String.valueOf(e.getMessage()));
    }
  }

  /** Converts what the flags name. */
  public JobResult run() throws IOException {
    return run(command.namedInput());
  }

  public JobResult run(Dataset<Row> rows) throws IOException {
    JobException.requireUsage(
        flags.stream().noneMatch(given -> given.flag().equals("--input")),
        "The DataFrame is the input, so leave 'input' out.");
    return run(new JobInput.FrameInput(Drivers.source(rows)));
  }

  private JobResult run(JobInput input) throws IOException {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return command.run(
        input,
        cluster,
        new Terminal(new BufferedReader(Reader.nullReader()), nowhere, nowhere, false));
  }
}
