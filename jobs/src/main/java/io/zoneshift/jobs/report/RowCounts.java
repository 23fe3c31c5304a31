package io.zoneshift.jobs.report;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.message.Words;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Counts an input's rows by what became of them.
 *
 * @param byStatus by {@link StatusCode}
 * @param blank lines of text that are no rows
 * @param examples the first reject of each status, with its cause and what would mend it
 */
public record RowCounts(SortedMap<Byte, Long> byStatus, long blank, Map<Status, String> examples) {
  private static long sum(Map<Byte, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  private Map<Byte, Long> rejects() {
    return byStatus.tailMap((byte) (StatusCode.OK + 1));
  }

  /** With those of a later layer. */
  public RowCounts plus(RowCounts other) {
    SortedMap<Byte, Long> counts = new TreeMap<>(byStatus);
    other.byStatus.forEach((status, count) -> counts.merge(status, count, Long::sum));
    Map<Status, String> firsts = new TreeMap<>(other.examples);
    firsts.putAll(examples);
    return new RowCounts(counts, blank + other.blank, firsts);
  }

  public long input() {
    return sum(byStatus);
  }

  public long rejected() {
    return sum(rejects());
  }

  public long accepted() {
    return input() - rejected();
  }

  public long withoutCoordinates() {
    return byStatus.getOrDefault(StatusCode.NO_COORDINATES, 0L);
  }

  /** Such as "3 wrong_zone, 1 not_a_number". */
  public String describeRejects() {
    return rejects().entrySet().stream()
        .map(entry -> Words.grouped(entry.getValue()) + " " + Status.ofCode(entry.getKey()).label())
        .collect(Collectors.joining(", "));
  }
}
