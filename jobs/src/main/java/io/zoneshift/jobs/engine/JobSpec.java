package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.format.OutputOptions;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.ColumnNames;
import io.zoneshift.jobs.publish.OutputSpec;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run of {@code convert} is to do. Immutable.
 *
 * @param input a path, a glob or a table
 * @param flags as they were given, by their names, for the manifest
 * @param jobFile the file that some of them came from
 */
public record JobSpec(
    String input,
    TextOptions text,
    ColumnNames columns,
    TransformSpec transform,
    OutputSpec output,
    OutputOptions content,
    Allowances allowances,
    @Nullable CheckPoints checkPoints,
    Map<String, String> flags,
    @Nullable String jobFile) {

  /**
   * What the user accepts, though a run would refuse it by default.
   *
   * @param leave the columns of coordinates or heights that are to stay as they are
   */
  public record Allowances(
      RejectLimit rejects, boolean empty, boolean coarse, List<String> leave) {}
}
