package io.zoneshift.jobs.format;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Request;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;

/**
 * Tells a driver what is converted, and how the output is to be written.
 *
 * @param examined the input's columns without which a row can't be converted
 * @param types those that the flags give the input's columns, by their indexes
 * @param feedsTable whether the files only pass the rows on to a table
 * @param labelled whether the output names the CRS of each geometry column
 * @param wholeFile whether every layer of the input goes to this output, and with them all else
 *     that its file holds
 * @param notes takes what the run rightly does, but the user might not expect
 */
public record OutputPlan(
    Layer layer,
    List<Position> positions,
    List<Integer> examined,
    Map<Integer, DataType> types,
    Request request,
    Layout layout,
    OutputOptions options,
    TextOptions text,
    boolean feedsTable,
    boolean labelled,
    boolean wholeFile,
    Cluster cluster,
    Consumer<String> warnings,
    Consumer<String> notes) {
  /** The one that gives a row its tile. */
  public Position position() {
    return positions.get(0);
  }

  /** The input's columns of every position. */
  public List<Integer> convertedColumns() {
    return Position.columnsOf(positions);
  }

  /** The names of the input's columns of the first position, east first. */
  public List<String> sourceNames() {
    return position().columns().stream().map(layer.names()::get).toList();
  }

  /**
   * The name of the output's layer: as the flag gives it, or the input's, or that of the output's
   * file.
   */
  public String outputLayer() {
    return Optional.ofNullable(options.layer())
        .or(layer::name)
        .orElseGet(
            () ->
                options
                    .name()
                    .replaceFirst("(?s).*/", "")
                    .replaceFirst("(?<=.)(\\.shp)?\\.[^.]*$", ""));
  }

  /**
   * The target as a writer spells it for the output; empty, with a note, if it is secret or can't
   * be spelled so.
   */
  public Optional<String> embeddedCrs(Function<ReferenceSystem, Optional<String>> writer) {
    Optional<String> definition = writer.apply(request.target());
    if (definition.isPresent() && !hasSecretTarget()) {
      return definition;
    }
    notes.accept(
        "The output names no CRS, so give --from %s to read it: %s"
            .formatted(
                request.target().spelling(),
                definition.isEmpty()
                    ? "its format can't express that system."
                    : "its parameters may be secret, and are written only with --embed-crs."));
    return Optional.empty();
  }

  /**
   * Whether the target's parameters must stay out of the output. A .prj is made to travel with its
   * data.
   */
  public boolean hasSecretTarget() {
    ReferenceSystem target = request.target();
    return target.isConcealed()
        && !options.embedCrs()
        && !target.spelling().toLowerCase(Locale.ROOT).matches("(?s)@.*\\.prj(\\+.*)?");
  }

  /** Whether a converted coordinate is an angle. */
  public boolean isAngle(int axis) {
    return axis < 2 && request.target().metric().angular();
  }
}
