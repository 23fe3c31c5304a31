package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.table.Table;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.publish.PathDestination;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name an output which is published already. */
final class PublishedFlags {
  @Option(
      names = "--output",
      required = true,
      paramLabel = "PATH",
      description = "As convert was given it.")
  private String output = "";

  @Option(names = "--report", paramLabel = "DIR", description = "The same, if it was given one.")
  private @Nullable String report;

  @Mixin private SparkFlags spark = new SparkFlags();

  PathDestination destination() throws IOException {
    if (output.startsWith(Table.PREFIX)) {
      throw JobException.usage(
          "A table keeps its own history. Go back to a snapshot in its catalog.");
    }
    OutputSpec spec =
        new OutputSpec(
            output, null, false, report, null, true, false, OutputSpec.USUAL_LEASE, null, false);
    return Drivers.path(spark.cluster(), spec, false);
  }
}
