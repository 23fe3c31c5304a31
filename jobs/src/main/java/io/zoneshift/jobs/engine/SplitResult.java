package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.position.AreaChanges;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds what a task counted, sampled and staged. Results merge in any order.
 *
 * @param tallies one for each position; the first counts the rows, and the others only sample
 * @param examples the first reject of each status, by its code
 */
record SplitResult(
    List<Tally> tallies, AreaChanges areas, Map<Byte, RejectExample> examples, Written written)
    implements Serializable {
  static SplitResult empty(int positions) {
    return new SplitResult(
        Stream.generate(Tally::new).limit(positions).toList(),
        new AreaChanges(),
        new TreeMap<>(),
        Written.NOTHING);
  }

  Tally tally() {
    return tallies.get(0);
  }

  /** Uses this one up. */
  SplitResult merge(SplitResult other) {
    IntStream.range(0, tallies.size()).forEach(i -> tallies.get(i).merge(other.tallies.get(i)));
    areas.merge(other.areas);
    other.examples.forEach(
        (status, example) -> examples.merge(status, example, RejectExample::first));
    return new SplitResult(tallies, areas, examples, written.plus(other.written));
  }
}
