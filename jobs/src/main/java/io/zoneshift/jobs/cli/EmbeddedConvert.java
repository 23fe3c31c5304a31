package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code convert} for a program, which has a map for a command line and a session of its own. */
public final class EmbeddedConvert {
  private static final Set<String> REPEATED = Set.of("--also", "--geometry");

  private EmbeddedConvert() {}

  /** The input is null if the flags name it. It prints nothing. */
  public static JobResult run(Cluster cluster, @Nullable Source input, Map<String, String> flags)
      throws IOException {
    List<String> arguments =
        new ArrayList<>(input == null ? List.of() : List.of("--input=(DataFrame)"));
    flags.forEach(
        (name, values) -> {
          String flag = new JobFile.GivenFlag("", name, "").flag();
          JobException.requireUsage(
              !flag.matches("--(conf|verbose)"),
              "'" + name + "' is no flag here: the session has its own settings and log.");
          JobException.requireUsage(
              input == null || !flag.equals("--input"),
              "The DataFrame is the input, so leave 'input' out.");
          (REPEATED.contains(flag) ? values.lines() : Stream.of(values))
              .forEach(value -> arguments.add(flag + "=" + value));
        });
    arguments.addAll(parse(arguments).argumentsFromJobFile(() -> cluster));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return parse(arguments)
        .run(
            cluster,
            input,
            new Terminal(new BufferedReader(Reader.nullReader()), nowhere, nowhere, false));
  }

  private static ConvertCommand parse(List<String> arguments) {
    ConvertCommand command = new ConvertCommand();
    try {
      new CommandLine(command).setExpandAtFiles(false).parseArgs(arguments.toArray(String[]::new));
    } catch (CommandLine.ParameterException e) {
      throw JobException.usage(String.valueOf(e.getMessage()));
    }
    return command;
  }
}
