package io.zoneshift.jobs.cli;

import static java.util.Objects.requireNonNull;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.engine.ConvertJob;
import io.zoneshift.jobs.engine.JobInput;
import io.zoneshift.jobs.engine.JobSpec;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "convert",
    description = "Convert a file, a directory or a table of points.",
    footer = {
      "",
      "Example:",
      "  zoneshift convert --input points.csv --output out/points --from sk42/gk6 --to sk42/gk3"
    })
final class ConvertCommand implements Subcommand {
  // Not needed to repeat a run, and a Spark setting may be a secret.
  private static final Set<String> UNRECORDED = Set.of("--config", "--conf", "--verbose");

  @Mixin private ConvertFlags flags = new ConvertFlags();
  @Mixin private SparkFlags spark = new SparkFlags();
  @Spec private @Nullable CommandSpec spec;

  /** Parses the arguments again with those of the job file, if they name one. */
  void addJobFile(Supplier<Cluster> cluster) throws IOException {
    if (flags.config != null) {
      CommandLine parser = requireNonNull(spec).root().commandLine();
      List<String> arguments = new ArrayList<>(parser.getParseResult().originalArgs());
      arguments.addAll(JobFile.read(cluster.get().storage(), flags.config).argumentsFor(spec));
      parser.parseArgs(arguments.toArray(String[]::new));
    }
  }

  JobInput namedInput() {
    return new JobInput.NamedInput(flags.input);
  }

  @Override
  public void run(Terminal terminal) throws IOException {
    addJobFile(spark::cluster);
    Summary.print(run(namedInput(), spark.cluster(), terminal), terminal.out());
  }

  JobResult run(JobInput input, Cluster cluster, Terminal terminal) throws IOException {
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (OptionSpec option : requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      if (!UNRECORDED.contains(option.longestName())) {
        Object value = option.getValue();
        List<?> values = value instanceof List<?> several ? several : List.of(value);
        given.put(option.longestName().substring(2), values.stream().map(String::valueOf).toList());
      }
    }
    // A job file may name another input than the DataFrame that is converted.
    given.put("input", List.of(input.name()));
    OutputSpec output = flags.output();
    JobSpec job;
    try {
      job = flags.job(input, output, given, cluster.siteFile());
    } catch (JobException | DefinitionException e) {
      throw ConvertJob.refuse(JobException.of(e), input, output, given, cluster, terminal);
    }
    return ConvertJob.run(job, cluster, terminal);
  }
}
