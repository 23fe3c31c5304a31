package io.zoneshift.jobs.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a run with the one whose output it replaces. The manifest has it under these names.
 *
 * @param previous null if there is none
 * @param files the rows of each file of the two inputs
 * @param groups the rows with coordinates for each value of the column {@code by}
 * @param largestMoveM null unless it was measured
 * @param parcels those whose area changed most since then
 */
public record Comparison(
    @Nullable Previous previous,
    List<Count> files,
    @Nullable String by,
    List<Count> groups,
    @Nullable Double largestMoveM,
    List<Parcel> parcels) {
  /** The earlier run's id and rows. */
  public record Previous(String runId, long input, long output, long rejected) {
    public static Previous of(Manifest manifest) {
      return new Previous(
          manifest.runId(),
          manifest.outputRows() + manifest.rejectedRows(),
          manifest.outputRows(),
          manifest.rejectedRows());
    }
  }

  /** Rows then and now; the first is null if it is unknown. */
  public record Count(String name, @Nullable Long before, long after) {
    public long change() {
      return before == null ? 0 : after - before;
    }
  }

  /** A polygon's plane area, twice. */
  public record Parcel(String name, double beforeM2, double afterM2) {}

  /** The greatest loss first. */
  public static List<Count> paired(@Nullable Map<String, Long> before, Map<String, Long> after) {
    return Stream.concat(
            Stream.ofNullable(before).flatMap(own -> own.keySet().stream()),
            after.keySet().stream())
        .distinct()
        .map(
            name ->
                new Count(
                    name,
                    before == null ? null : before.getOrDefault(name, 0L),
                    after.getOrDefault(name, 0L)))
        .sorted(Comparator.comparingLong(Count::change).thenComparing(Count::name))
        .toList();
  }

  /** Takes rows by name. A lone file may have another each night. */
  public static List<Count> ofFiles(Map<String, Long> before, Map<String, Long> after) {
    return before.size() == 1 && after.size() == 1
        ? paired(Map.of(after.keySet().iterator().next(), before.values().iterator().next()), after)
        : paired(before.isEmpty() ? null : before, after);
  }
}
