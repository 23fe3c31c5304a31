package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.command.SiteFlag;
import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sql",
    description = "Run Spark SQL with the zs_ functions: a query, a file, or a prompt.",
    footer = {
      "",
      "Example:",
      "  zoneshift sql \"SELECT zs_tile(6684481.472, 5463809.240, 'EPSG:28406')\""
    })
final class SqlCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "QUERY",
      description = "Statements, divided by semicolons.")
  private @Nullable String query;

  @Option(names = "--file", paramLabel = "FILE", description = "Read the statements from a file.")
  private @Nullable String file;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table (default; the first 1,000 rows) or csv (all).")
  private String format = "table";

  @Mixin private SiteFlag site = new SiteFlag();

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public void run(Terminal terminal) throws IOException {
    if (!format.matches("(?i)table|csv")) {
      throw JobException.usage("Unknown --format '" + format + "'. Write table or csv.");
    }
    if (query != null && file != null) {
      throw JobException.usage("Give a query or --file, not both.");
    }
    new SqlShell(spark.cluster(site), terminal, format.equalsIgnoreCase("csv")).run(query, file);
  }
}
