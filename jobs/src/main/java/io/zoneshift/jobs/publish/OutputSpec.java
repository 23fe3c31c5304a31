package io.zoneshift.jobs.publish;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Says where an output and its report go, and what they may replace.
 *
 * @param name a path or a table
 * @param format in lower case; null to tell it from the name
 * @param singleFile whether Parquet is to be one file
 * @param staging for a table, a directory that every executor reaches; null for the warehouse
 * @param lease how long a run that died elsewhere blocks the output
 * @param history how many replaced outputs to keep; null to keep no more than there are
 */
public record OutputSpec(
    String name,
    @Nullable String format,
    boolean singleFile,
    @Nullable String report,
    @Nullable String staging,
    boolean overwrite,
    boolean allowNewColumns,
    Duration lease,
    @Nullable Integer history,
    boolean dryRun) {
  public static final Duration USUAL_LEASE = Duration.ofMinutes(5);
}
