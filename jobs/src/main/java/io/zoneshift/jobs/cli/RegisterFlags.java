package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.engine.JobSpec;
import io.zoneshift.jobs.engine.RowLimit;
import io.zoneshift.jobs.message.JobException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that guard a register from night to night. */
final class RegisterFlags {
  @Option(
      names = "--key",
      paramLabel = "COLUMN,...",
      description = "Rows that share this key, or have none, are rejects.")
  List<String> key = new ArrayList<>();

  @Option(
      names = "--corrections",
      paramLabel = "FILE",
      description = "Mended rejects, or other rows, that replace the input's with their key.")
  @Nullable String corrections;

  @Option(
      names = "--max-shrink",
      paramLabel = "N|P%",
      description = "How many rows with coordinates the output may lose; default 50%%.")
  private @Nullable String maxShrink;

  @Option(
      names = "--by",
      paramLabel = "COLUMN",
      description = "Count rows for each of its values, and hold each to --max-shrink.")
  private @Nullable String by;

  @Option(
      names = "--max-moved",
      paramLabel = "METRES",
      description = "How far a row may lie from the published one with its key.")
  private @Nullable Double maxMoved;

  @Option(
      names = "--history",
      paramLabel = "N",
      description = "Keep the last N outputs that were replaced, for rollback.")
  @Nullable Integer history;

  @Option(names = "--dry-run", description = "Do everything but publish.")
  boolean dryRun;

  /** Refuses values that are wrong whatever the data. */
  JobSpec.Limits limits() {
    JobException.requireUsage(
        !key.isEmpty() || corrections == null,
        "--corrections needs --key, by which a correction finds its row.");
    JobException.requireUsage(
        !key.isEmpty() || maxMoved == null,
        "--max-moved needs --key, by which a row finds the published one.");
    JobException.requireUsage(
        maxMoved == null || (maxMoved >= 0 && Double.isFinite(maxMoved)),
        "--max-moved must be 0 or more metres.");
    JobException.requireUsage(history == null || history >= 0, "--history must be 0 or more.");
    return new JobSpec.Limits(
        maxShrink == null ? null : RowLimit.parse("--max-shrink", maxShrink), by, maxMoved);
  }
}
