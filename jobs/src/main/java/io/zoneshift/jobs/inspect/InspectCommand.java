package io.zoneshift.jobs.inspect;

import io.zoneshift.jobs.command.SiteFlag;
import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TextFlags;
import io.zoneshift.jobs.message.Terminal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code inspect}. */
@Command(
    name = "inspect",
    description = "Tell what an unknown delivery is, and how to convert it.",
    footer = {"", "Example:", "  zoneshift inspect --input delivery.txt"})
public final class InspectCommand implements Subcommand {
  @Option(
      names = "--input",
      required = true,
      paramLabel = "PATH",
      description = "A file, a directory, a glob or table:NAME.")
  String input = "";

  @Option(
      names = "--from",
      paramLabel = "CRS",
      description = "The system that it is thought to be in.")
  @Nullable String from;

  @Mixin SiteFlag site = new SiteFlag();

  @Mixin TextFlags text = new TextFlags();

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public void run(Terminal terminal) throws IOException {
    new InspectJob(this, spark.cluster(), terminal).run();
  }
}
