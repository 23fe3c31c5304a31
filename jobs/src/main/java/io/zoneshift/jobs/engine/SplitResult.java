package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.position.Areas;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a task found and staged. Results merge in any order.
 *
 * @param examples the first reject of each status, by its code
 */
record SplitResult(Tally tally, Areas areas, Map<Byte, RejectExample> examples, Written written)
    implements Serializable {
  static SplitResult empty() {
    return new SplitResult(new Tally(), new Areas(), new TreeMap<>(), Written.NOTHING);
  }

  /** Uses this one up. */
  SplitResult merge(SplitResult other) {
    tally.merge(other.tally);
    areas.merge(other.areas);
    other.examples.forEach(
        (status, example) -> examples.merge(status, example, RejectExample::first));
    return new SplitResult(tally, areas, examples, written.plus(other.written));
  }
}
