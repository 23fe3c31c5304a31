package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.publish.PathDestination;
import io.zoneshift.jobs.report.Manifest;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "rollback", description = "Put back an output that --history has kept.")
final class RollbackCommand implements Subcommand {
  @Mixin private PublishedFlags flags = new PublishedFlags();

  @Option(
      names = "--run",
      paramLabel = "ID",
      description = "As history lists it. Default: the one before the published one.")
  private @Nullable String runId;

  @Override
  public void run(Terminal terminal) throws IOException {
    PathDestination output = flags.destination();
    Manifest restored = output.rollBack(runId, terminal::warn);
    terminal
        .out()
        .printf(
            "%s is the output of run %s again, with %s.%n",
            output.shown(), restored.runId(), Words.counted(restored.outputRows(), "row"));
  }
}
