package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Request;
import java.util.List;
import java.util.function.Consumer;

/**
 * All that a driver may need to know to write an output.
 *
 * @param feedsTable whether the files only pass the rows on to a table
 * @param labelled whether the output names the CRS of each geometry column
 * @param notes takes what the run rightly does, but the user might not expect
 */
public record OutputPlan(
    Layer layer,
    Position position,
    Request request,
    Layout layout,
    OutputOptions options,
    TextOptions text,
    boolean feedsTable,
    boolean labelled,
    Cluster cluster,
    Consumer<String> warnings,
    Consumer<String> notes) {
  /** The names of the input's columns that are converted, east first. */
  public List<String> sourceNames() {
    return position.columns().stream().map(layer.names()::get).toList();
  }

  /** Whether a converted coordinate is an angle. */
  public boolean isAngle(int axis) {
    return axis < 2 && request.target().metric().angular();
  }
}
