package io.zoneshift.fit;

import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Merges common points that coincide on both sides, and refuses those that coincide on one side
 * only.
 */
final class DuplicatePoints {
  private static final double SAME_METRES = 0.01;
  // Two points a centimetre apart on one side may be a little more on the other.
  private static final double AGREEING_METRES = 0.02;

  private DuplicatePoints() {}

  static List<Network.Mark> merge(List<Network.Mark> marks) {
    neighbours(marks, Network.Mark::target, Network.Mark::source);
    List<List<Integer>> neighbours = neighbours(marks, Network.Mark::source, Network.Mark::target);
    boolean[] taken = new boolean[marks.size()];
    List<Network.Mark> merged = new ArrayList<>();
    for (int i = 0; i < marks.size(); i++) {
      if (!taken[i]) {
        Network.Mark mean = marks.get(i);
        int count = 1;
        for (int j : neighbours.get(i)) {
          if (j > i && !taken[j]) {
            taken[j] = true;
            double share = 1.0 / ++count;
            mean =
                new Network.Mark(
                    mean.name(),
                    mean.source().mean(marks.get(j).source(), share),
                    mean.target().mean(marks.get(j).target(), share));
          }
        }
        merged.add(mean);
      }
    }
    return merged;
  }

  /** For each mark, those within a centimetre on one side, in order. */
  private static List<List<Integer>> neighbours(
      List<Network.Mark> marks,
      Function<Network.Mark, Network.End> side,
      Function<Network.Mark, Network.End> other) {
    STRtree index = new STRtree();
    IntStream.range(0, marks.size())
        .forEach(i -> index.insert(around(side.apply(marks.get(i))), i));
    List<List<Integer>> all = new ArrayList<>();
    for (Network.Mark mark : marks) {
      List<Integer> near = new ArrayList<>();
      index.query(around(side.apply(mark)), item -> near.add((Integer) item));
      near.removeIf(j -> side.apply(mark).distanceTo(side.apply(marks.get(j))) > SAME_METRES);
      Collections.sort(near);
      for (int j : near) {
        double apart = other.apply(mark).distanceTo(other.apply(marks.get(j)));
        if (apart > AGREEING_METRES) {
          throw new FitException(
              "%s and %s conflict: they are within 1 cm of each other on one side, and %s m apart on the other. Correct or remove one."
                  .formatted(mark.name(), marks.get(j).name(), Numbers.fixed(apart, 3)));
        }
      }
      all.add(near);
    }
    return all;
  }

  private static Envelope around(Network.End end) {
    double[] at = end.space();
    return new Envelope(
        at[0] - SAME_METRES, at[0] + SAME_METRES, at[1] - SAME_METRES, at[1] + SAME_METRES);
  }
}
