package io.zoneshift.jobs.cli;

import static java.util.Objects.requireNonNull;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.engine.ConvertJob;
import io.zoneshift.jobs.engine.JobSpec;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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

  /** The job file's flags that the command line does not set. */
  List<String> argumentsFromJobFile(Supplier<Cluster> cluster) throws IOException {
    String config = flags.config;
    return config == null
        ? List.of()
        : JobFile.read(cluster.get().storage(), config).argumentsFor(requireNonNull(spec));
  }

  Cluster cluster() {
    return spark.cluster();
  }

  @Override
  public void run(Terminal terminal) throws IOException {
    Summary.print(run(cluster(), null, terminal), terminal.out());
  }

  /** The input is null if the flags name it. */
  JobResult run(Cluster cluster, @Nullable Source input, Terminal terminal) throws IOException {
    Map<String, List<String>> given = new LinkedHashMap<>();
    for (OptionSpec option : requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      if (!UNRECORDED.contains(option.longestName())) {
        Object value = option.getValue();
        List<?> values = value instanceof List<?> several ? several : List.of(value);
        given.put(option.longestName().substring(2), values.stream().map(String::valueOf).toList());
      }
    }
    OutputSpec output = flags.output();
    JobSpec job;
    try {
      job = flags.job(output, given, cluster.siteFile());
    } catch (JobException | DefinitionException e) {
      throw ConvertJob.refuse(JobException.of(e), output, given, cluster, terminal);
    }
    return ConvertJob.run(job, input, cluster, terminal);
  }
}
