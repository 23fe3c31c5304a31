package io.zoneshift.jobs.cli;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.diff.DiffCommand;
import io.zoneshift.jobs.export.ExportCommand;
import io.zoneshift.jobs.fit.FitCommand;
import io.zoneshift.jobs.inspect.InspectCommand;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.report.Version;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Parses a command line, runs its command, and turns any failure into a message and an exit code.
 */
@Command(
    name = "zoneshift",
    description = "Moves survey points between Gauss-Krüger zones, on Apache Spark.",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Versions.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      ConvertCommand.class,
      HistoryCommand.class,
      RollbackCommand.class,
      SqlCommand.class,
      PointCommand.class,
      ExplainCommand.class,
      InspectCommand.class,
      FitCommand.class,
      ExportCommand.class,
      ChartCommand.class,
      DiffCommand.class
    })
public final class Commands {
  private Commands() {}

  /** Gives the exit code. */
  public static int run(String[] arguments, Terminal terminal) {
    int exitCode = 0;
    try {
      dispatch(arguments, terminal);
    } catch (ParameterException e) {
      terminal.err().println(e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, terminal.err());
      terminal
          .err()
          .println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
      exitCode = JobException.WRONG_COMMAND;
    } catch (Exception | VirtualMachineError | LinkageError e) {
      JobException failure = JobException.of(e);
      terminal.out().flush();
      if (List.of(arguments).contains("--verbose")) {
        e.printStackTrace(terminal.err());
      }
      terminal.err().println(failure.getMessage());
      exitCode = failure.exitCode();
    }
    if (terminal.out().checkError() && exitCode == 0) {
      terminal.err().println("Standard output could not be written.");
      exitCode = JobException.FAILED;
    }
    terminal.err().flush();
    return exitCode;
  }

  private static void dispatch(String[] arguments, Terminal terminal) throws IOException {
    ParseResult parsed =
        new CommandLine(new Commands())
            .setExpandAtFiles(false)
            .setOut(terminal.out())
            .setErr(terminal.err())
            .parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    if (!parsed.hasSubcommand()) {
      throw JobException.usage(parsed.commandSpec().commandLine().getUsageMessage().strip());
    }
    ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(terminal);
  }

  static final class Versions implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Zoneshift " + Version.zoneshift(), "EPSG " + EpsgTable.version()};
    }
  }
}
