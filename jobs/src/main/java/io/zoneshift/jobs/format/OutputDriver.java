package io.zoneshift.jobs.format;

import io.zoneshift.jobs.position.PointColumns;
import java.util.List;
import java.util.Optional;

/** A format that is also written. */
public interface OutputDriver extends Driver {
  /** What {@code --format} calls it and its variants. */
  List<String> formats();

  /** Whether an output's name asks for it. */
  boolean claims(String output);

  /** Whether an output is one file in the input's order, rather than a directory. */
  boolean isSingleFile();

  /** Whether an output names the CRS of each geometry column. */
  default boolean labelsGeometry() {
    return false;
  }

  /** How a converted coordinate is stored: 0 is east, 1 north. */
  CoordinateForm coordinateForm(OutputPlan plan, PointColumns points, int axis);

  Sink sink(OutputPlan plan, OutputColumns columns, Staging staging);

  /**
   * Why the input's files can't be copied with only their positions replaced; empty if they can.
   */
  Optional<String> obstacleToRewriting(OutputPlan plan);

  /** Only if there is no obstacle. It cuts files into splits of about so many bytes. */
  default Rewriter rewriter(
      OutputPlan plan, OutputColumns columns, Sink sink, Staging rejects, long splitBytes) {
    throw new UnsupportedOperationException();
  }
}
