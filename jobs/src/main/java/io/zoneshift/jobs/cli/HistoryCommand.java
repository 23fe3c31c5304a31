package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.TextTable;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.publish.History;
import io.zoneshift.jobs.publish.PathDestination;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "history",
    description = "List the published output and those that --history has kept.")
final class HistoryCommand implements Subcommand {
  @Mixin private PublishedFlags flags = new PublishedFlags();

  @Override
  public void run(Terminal terminal) throws IOException {
    PathDestination output = flags.destination();
    List<List<String>> lines = new ArrayList<>();
    output.published().ifPresent(run -> lines.add(line(run, "published", output.shown())));
    for (History.EarlierOutput kept : new History(output.storage(), output.anchor()).entries()) {
      ReportFolder.publisherOf(output.storage(), kept.path())
          .ifPresent(
              run ->
                  lines.add(
                      line(
                          run,
                          kept.withdrawn() ? "withdrawn" : "kept",
                          Storage.show(kept.path()))));
    }
    if (lines.isEmpty()) {
      throw JobException.usage(
          "--output " + output.shown() + " is no output of Zoneshift's, and has no history.");
    }
    TextTable.print(terminal.out(), List.of("run", "state", "rows", "rejected", "path"), lines);
  }

  private static List<String> line(Manifest run, String state, String path) {
    return List.of(
        run.runId(),
        state,
        Words.grouped(run.outputRows()),
        Words.grouped(run.rejectedRows()),
        path);
  }
}
