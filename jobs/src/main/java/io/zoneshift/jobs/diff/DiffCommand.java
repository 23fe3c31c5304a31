package io.zoneshift.jobs.diff;

import io.zoneshift.jobs.command.ColumnFlags;
import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TextFlags;
import io.zoneshift.jobs.message.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code diff}. */
@Command(
    name = "diff",
    description = "Tell which rows were added, removed, moved or changed between two outputs.",
    footer = {
      "",
      "Example:",
      "  zoneshift diff register/monday register/tuesday --key id --tolerance 0.001"
    })
public final class DiffCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "A path or table:NAME.")
  String oldPath = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "The same.")
  String newPath = "";

  @Option(
      names = "--key",
      required = true,
      split = ",",
      paramLabel = "COLUMN",
      description = "The column, or columns, that identify a point.")
  List<String> key = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "METRES",
      description = "A point has moved if by more; default 1e-6.")
  double tolerance = 1e-6;

  @Option(
      names = "--fail-on-change",
      description = "Exit 3 if any row was added, removed, moved or changed.")
  boolean failOnChange;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Write every change there, as Parquet. It must not exist.")
  @Nullable String output;

  @Option(
      names = "--compare",
      split = ",",
      paramLabel = "COLUMN|all",
      description = "Attributes to compare too.")
  List<String> compare = new ArrayList<>();

  @Option(names = "--json", description = "Print the findings for a program.")
  boolean json;

  @Mixin ColumnFlags columns = new ColumnFlags();
  @Mixin TextFlags text = new TextFlags();

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public void run(Terminal terminal) throws IOException {
    new DiffJob(this, spark.cluster(), terminal).run();
  }
}
