package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputOptions;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.ColumnNames;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says what a run of {@code convert} is to do. Immutable.
 *
 * @param flags as they were given, by their names, for the manifest
 * @param jobFile the file that some of them came from
 */
public record JobSpec(
    JobInput input,
    TextOptions text,
    ColumnNames columns,
    TransformSpec transform,
    OutputSpec output,
    OutputOptions content,
    RowSpec rows,
    Limits limits,
    Allowances allowances,
    @Nullable CheckPoints checkPoints,
    Map<String, List<String>> flags,
    @Nullable String jobFile) {

  /** The names of columns in those flags that may be meant for only some of several layers. */
  Stream<String> namesForSomeLayers() {
    return Stream.of(
            columns.also().stream().map(JobSpec::firstOf),
            content.renames().keySet().stream(),
            rows.types().keySet().stream(),
            allowances.leave().stream())
        .flatMap(names -> names);
  }

  private static String firstOf(String list) {
    return list.replaceFirst(",.*", "");
  }

  /**
   * Narrows the flags to the columns that one of several layers has, which is written under that
   * name. One with a geometry of its own has no use for the flags that name a point's columns.
   */
  JobSpec forLayer(Layer layer, String name, List<Layer> passedOver) {
    Headers headers = new Headers(layer.names());
    List<String> also = columns.also().stream().filter(list -> headers.has(firstOf(list))).toList();
    ColumnNames points = layer.geometries().isEmpty() ? columns : ColumnNames.NONE;
    Headers leavable = Headers.ofAll(Stream.concat(Stream.of(layer), passedOver.stream()));
    return new JobSpec(
        input,
        text,
        new ColumnNames(
            points.easting(),
            points.northing(),
            points.lon(),
            points.lat(),
            points.height(),
            points.xyz(),
            columns.geometries(),
            also),
        transform,
        output,
        content.forLayer(name, among(headers, content.renames())),
        new RowSpec(
            rows.key(), rows.corrections(), rows.fromColumn(), among(headers, rows.types())),
        limits,
        allowances.leaving(allowances.leave().stream().filter(leavable::has).toList()),
        checkPoints,
        flags,
        jobFile);
  }

  /** For an input with no header, which has no rows either, and no columns for flags to name. */
  JobSpec withoutColumnNames() {
    return new JobSpec(
        input,
        text,
        ColumnNames.NONE,
        transform,
        output,
        content,
        new RowSpec(List.of(), null, null, Map.of()),
        new Limits(limits.maxShrink(), null, null),
        allowances.leaving(List.of()),
        checkPoints,
        flags,
        jobFile);
  }

  ColumnSearch searchIn(Layer layer, Cluster cluster) {
    return new ColumnSearch(layer, columns, text, cluster);
  }

  private static Map<String, String> among(Headers headers, Map<String, String> byColumn) {
    Map<String, String> own = new LinkedHashMap<>(byColumn);
    own.keySet().removeIf(column -> !headers.has(column));
    return own;
  }

  /**
   * What the flags say of each row; null or empty where they say nothing.
   *
   * @param corrections a file
   * @param fromColumn holds each row's source
   * @param types by the names of columns
   */
  public record RowSpec(
      List<String> key,
      @Nullable String corrections,
      @Nullable String fromColumn,
      Map<String, String> types) {
    Optional<Source> correctionsIn(Cluster cluster) throws IOException {
      return corrections == null
          ? Optional.empty()
          : Optional.of(Drivers.source(cluster, "--corrections", corrections, TextOptions.NONE));
    }
  }

  /**
   * How far an output may differ from the published one; null where the flags leave it open.
   *
   * @param by a column, for each of whose values the rows are counted
   * @param maxMoved in metres
   */
  public record Limits(
      @Nullable RowLimit maxShrink, @Nullable String by, @Nullable Double maxMoved) {}

  /**
   * What the user accepts, though a run would refuse it by default.
   *
   * @param leave the columns of coordinates or heights that are to stay as they are
   */
  public record Allowances(RowLimit rejects, boolean empty, boolean coarse, List<String> leave) {
    Allowances leaving(List<String> columns) {
      return new Allowances(rejects, empty, coarse, columns);
    }

    void requireEmptyAllowed(String finding) {
      if (!empty) {
        throw JobException.refused(finding + " To publish an empty output add --allow-empty.");
      }
    }
  }
}
