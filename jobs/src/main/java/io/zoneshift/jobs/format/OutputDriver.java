package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.position.PointColumns;
import java.util.List;
import java.util.Optional;

/** Reads a format and also writes it. The defaults suit a single file of typed columns. */
public interface OutputDriver extends Driver {
  /** What {@code --format} calls it and its variants. */
  List<String> formats();

  /** Whether an output's name asks for it. */
  boolean claims(String output);

  /** Whether an output is one file, perhaps with companions, rather than a directory. */
  default boolean isSingleFile() {
    return true;
  }

  /** The same format as one file, for {@code --single-file} and for a file of a tree. */
  default OutputDriver asSingleFile() {
    return this;
  }

  /** Refuses a file of a tree if its output could not rightly have the same name. */
  default void requireWritableAs(InputFile file) {}

  /** The layouts that it can hold, the default first. */
  default List<Layout> layouts() {
    return List.of(Layout.KEEP);
  }

  /** Whether columns have types and distinct names, where text and a sheet have only cells. */
  default boolean hasTypes() {
    return true;
  }

  /** Whether names that are empty, or alike but for their case, must be changed. */
  default boolean needsDistinctNames(OutputPlan plan) {
    return hasTypes();
  }

  /** Whether every row has a place for a geometry, which points in columns are therefore given. */
  default boolean needsGeometry() {
    return false;
  }

  /** Whether it has a place for {@link Layer#collectionMembers}. */
  default boolean keepsCollectionMembers() {
    return false;
  }

  /** Whether a file holds several layers, which {@link Sink#completeAll} puts into it. */
  default boolean holdsLayers() {
    return false;
  }

  /** Whether an output names the CRS of each geometry column. */
  default boolean labelsGeometry() {
    return needsGeometry();
  }

  /** How a converted coordinate is stored: 0 is east, 1 north. */
  default CoordinateForm coordinateForm(OutputPlan plan, PointColumns points, int axis) {
    return NumberForm.of(plan, points, axis);
  }

  Sink sink(OutputPlan plan, OutputColumns columns, Staging staging);

  /**
   * Why the input's files can't be copied with only their positions replaced; empty if they can.
   */
  Optional<String> obstacleToRewriting(OutputPlan plan);

  /** Only if there is no obstacle. It cuts files into splits of about so many bytes. */
  default Rewriter rewriter(
      OutputPlan plan, OutputColumns columns, Sink sink, Sink rejects, long splitBytes) {
    throw new UnsupportedOperationException();
  }
}
