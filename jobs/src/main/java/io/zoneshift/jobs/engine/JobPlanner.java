package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.corrections.CorrectionSearch;
import io.zoneshift.jobs.corrections.Corrections;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.position.RowSources;
import io.zoneshift.jobs.position.TypedText;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Request;
import io.zoneshift.text.AngleFormat;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;

/** Decides, before the pass, what is to become of each row and each column of a layer. */
record JobPlanner(
    JobSpec spec, Destination destination, OutputDriver driver, Cluster cluster, JobResult result) {
  /** What a driver needs to know of the output, and what decides the fate of each row. */
  record LayerPlan(OutputPlan output, RowRules rules) {}

  /** Refuses flags that don't suit the output, whatever the input. */
  Layout layout() {
    Layout chosen = spec.content().layout();
    Layout layout = chosen != null ? chosen : driver.layouts().get(0);
    JobException.requireUsage(
        driver.layouts().contains(layout),
        "--layout "
            + layout.label()
            + " needs a Parquet directory; this output is one file"
            + (driver.layouts().size() == 1 ? " in the input's order." : "."));
    if ((layout == Layout.TILE_DIRS || layout == Layout.ZONES) && destination.consumesFiles()) {
      throw JobException.usage(
          "--layout " + layout.label() + " needs a directory; a table has its own partitioning.");
    }
    if (spec.content().addGeometry() && !driver.labelsGeometry()) {
      throw JobException.usage("--add-geometry writes GeoParquet. Name a directory as --output.");
    }
    return layout;
  }

  LayerPlan plan(Layer input, LayerTransform transform) throws IOException {
    Request request = transform.request();
    boolean labelled = driver.labelsGeometry() && !destination.consumesFiles();
    if (driver.needsGeometry()) {
      DeclaredCrs.requireEastFirstInGdal(request.target());
    }
    ColumnSearch search = spec.searchIn(input, cluster);
    Integer decimals = spec.content().decimals();
    boolean binary = driver.needsGeometry() || spec.content().addGeometry();
    List<Position> positions =
        Position.find(search, request, new GeometryCells.Form(labelled, binary, decimals));
    if (positions.get(0) instanceof PointColumns points && search.notations().mayBePacked(points)) {
      result.warnings.add(
          "The angles were read as decimal degrees, but could be DD.MMSS. Settle it with --angles packed or --angles decimal.");
    }

    List<Integer> converted = Position.columnsOf(positions);
    RowKey key = key(input, converted);
    Map<Integer, DataType> types = types(input, converted);
    Map<Integer, TypedText> typed = new TreeMap<>();
    Map<Integer, DataType> printed = new TreeMap<>();
    for (int column : types.keySet().stream().filter(own -> !converted.contains(own)).toList()) {
      DataType type = requireNonNull(types.get(column));
      if (type instanceof StringType) {
        printed.put(column, input.typeOf(column));
        continue;
      }
      typed.put(
          column,
          new TypedText(
              type,
              type instanceof NumericType ? search.notations().of(column) : Notation.PLAIN,
              key.columns().contains(column)));
    }
    Corrections corrections = corrections(input, key, positions);
    RowSources sources = transform.sourcesAfter(corrections);
    result.sources = sources.all().stream().map(plan -> plan.request().source()).toList();
    result.sources.forEach(source -> DeclaredCrs.requireAgreement(input, spec.columns(), source));
    boolean mixed =
        result.sources.stream().map(source -> source.metric().angular()).distinct().count() > 1;
    if (mixed && positions.get(0) instanceof PointColumns points) {
      JobException.requireUsage(
          spec.text().angles() != AngleFormat.PACKED,
          "Among rows on a plane, --from-column takes angles only as decimal degrees. Convert the two kinds apart.");
      search.notations().requireNotPacked(points.columns().subList(0, 2));
    }
    for (int column : sources.columns()) {
      result.notes.add(
          "The column '"
              + input.names().get(column)
              + "' still names the CRS that each row came in.");
    }
    RowRules rules =
        new RowRules(
            corrections,
            sources,
            positions,
            key,
            RepeatedKeys.NONE,
            typed,
            driver.hasTypes() ? printed : Map.of(),
            driver.hasTypes() ? decimals : null);
    return new LayerPlan(
        new OutputPlan(
            input,
            positions,
            rules.examined(),
            driver.hasTypes() ? types : Map.of(),
            request,
            layout(),
            spec.content(),
            spec.text(),
            destination.consumesFiles(),
            labelled,
            spec.text().layer() == null,
            cluster,
            result.warnings::add,
            result.notes::add),
        rules);
  }

  private static List<Integer> indexes(Layer input, String flag, Collection<String> names) {
    return names.stream().map(name -> new Headers(input.names()).indexOf(flag, name)).toList();
  }

  private List<Integer> columns(
      Layer input, String flag, Collection<String> names, List<Integer> converted) {
    List<Integer> columns = indexes(input, flag, names);
    for (int column : columns) {
      if (converted.contains(column) || !TypedText.reads(input.typeOf(column))) {
        throw JobException.usage(
            "%s can't name '%s', which is %s."
                .formatted(
                    flag,
                    input.names().get(column),
                    converted.contains(column) ? "converted" : input.typeOf(column).sql()));
      }
    }
    return columns;
  }

  private RowKey key(Layer input, List<Integer> converted) {
    columns(input, "--by", Stream.ofNullable(spec.limits().by()).toList(), converted);
    return RowKey.of(
        input, columns(input, "--key", spec.rows().key(), converted).stream().distinct().toList());
  }

  private Map<Integer, DataType> types(Layer input, List<Integer> converted) {
    List<DataType> wanted =
        spec.rows().types().values().stream().map(TypedText::typeNamed).toList();
    List<Integer> columns = indexes(input, "--types", spec.rows().types().keySet());
    Map<Integer, DataType> types = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      DataType type = wanted.get(i);
      String name = input.names().get(column);
      if (converted.contains(column)
          && !(type instanceof DoubleType || type instanceof DecimalType)) {
        throw JobException.usage(
            "--types: '"
                + name
                + "' is converted, and a coordinate can be only a double or a decimal.");
      }
      boolean fromText = input.typeOf(column) instanceof StringType;
      boolean toText = type instanceof StringType;
      JobException.requireUsage(
          converted.contains(column) || fromText || toText,
          "--types is for columns of text, and '%s' is %s, which can become only a string."
              .formatted(name, input.typeOf(column).sql()));
      if (!fromText || !toText) {
        types.put(column, type);
      }
    }
    return types;
  }

  private Corrections corrections(Layer input, RowKey key, List<Position> positions)
      throws IOException {
    Optional<Source> file = spec.rows().correctionsIn(cluster);
    if (file.isEmpty() || !key.isGiven()) {
      return Corrections.NONE;
    }
    CorrectionSearch.Resolved found =
        new CorrectionSearch(input, key, positions, cluster).run(file.get(), result.warnings::add);
    result.corrected = found.facts();
    return found.corrections();
  }
}
