package io.zoneshift.jobs.engine;

import static org.apache.spark.sql.functions.col;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.corrections.Corrections;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.RowSources;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.spark.function.Plans;
import io.zoneshift.spelling.CrsParser;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/**
 * Reads the column that {@code --from-column} names, and makes a request for each CRS in it. {@code
 * --from} stands for an empty cell.
 *
 * @param spellings the commonest first
 */
record SourceColumn(
    Layer layer, int column, List<String> spellings, TransformSpec spec, DefinitionFiles files) {
  private static final int MOST_SPELLINGS = 200;

  static SourceColumn scan(
      Layer layer, String name, TransformSpec spec, DefinitionFiles files, Cluster cluster) {
    int column = new Headers(layer.requireNamed().names()).indexOf("--from-column", name);
    List<Row> counts =
        layer
            .frame(cluster)
            .where(col(Frames.MALFORMED).isNull())
            .groupBy(Frames.column(column))
            .count()
            .orderBy(col("count").desc(), Frames.column(column))
            .takeAsList(MOST_SPELLINGS + 1);
    if (counts.size() > MOST_SPELLINGS) {
      throw JobException.refused(
          "--from-column '"
              + name
              + "' has over "
              + MOST_SPELLINGS
              + " values, and can't be a column of CRSs.");
    }
    List<String> spellings =
        counts.stream().map(row -> Objects.toString(CellText.of(row).get(0), "").strip()).toList();
    return new SourceColumn(layer, column, spellings, spec, files);
  }

  /** With the values that corrections bring, and those that an emptied cell has. */
  RowSources resolve(Corrections corrections) {
    Stream<String> corrected =
        corrections.valuesOf(column).map(CellText.of(layer.typeOf(column))).map(String::strip);
    DefinitionFiles own = spec.withSite(files);
    Map<String, ReferenceSystem> sources = new LinkedHashMap<>();
    Stream.of(spellings.stream(), corrected, Stream.of(""))
        .flatMap(texts -> texts)
        .forEach(text -> systemOf(text, own).ifPresent(crs -> sources.put(text, crs)));
    if (sources.isEmpty()) {
      throw JobException.refused(
          "No cell of --from-column '%s' names a CRS, as EPSG:28406 does. It holds: %s."
              .formatted(layer.names().get(column), RowKey.show(String.join(", ", spellings))));
    }
    ReferenceSystem target = TransformSpec.crs("--to", spec.to(), own);
    Options options = Options.parse(spec.options(), own);
    // The run is planned by the first: by its names of columns, and by its accuracy on the ground.
    List<Request> requests =
        sources.values().stream()
            .distinct()
            .map(
                crs ->
                    new Request(
                        crs, target, sharesDatums(crs, target) ? options.withVia(null) : options))
            .sorted(
                Comparator.comparing((Request request) -> request.source().metric().angular())
                    .thenComparing(request -> request.route().isEmpty()))
            .toList();
    requireAlike(requests);
    List<ReferenceSystem> order = requests.stream().map(Request::source).toList();
    Map<String, Integer> bySpelling = new HashMap<>();
    sources.forEach((text, crs) -> bySpelling.put(text, order.indexOf(crs)));
    return new RowSources(
        requests.stream().map(Plans::of).toList(), column, layer.typeOf(column), bySpelling);
  }

  /** Whether neither positions nor heights need a step. */
  private static boolean sharesDatums(ReferenceSystem from, ReferenceSystem to) {
    VerticalCrs before = from.datum().heights();
    VerticalCrs after = to.datum().heights();
    boolean heights =
        before == null
            ? after == null
            : after == null ? !to.isThreeDimensional() : before.agreesWith(after);
    return heights && from.datum().agreesWith(to.datum());
  }

  /** A cell is data, and may name no file. */
  private Optional<ReferenceSystem> systemOf(String text, DefinitionFiles own) {
    if (text.isEmpty()) {
      return Optional.ofNullable(spec.from()).map(from -> TransformSpec.crs("--from", from, own));
    }
    try {
      return Optional.of(CrsParser.parse(text, DefinitionFiles.FORBIDDEN.withSite(own.site())));
    } catch (DefinitionException notServed) {
      return Optional.empty();
    }
  }

  /** One shift can't lead from two datums, and rows can't differ in their number of coordinates. */
  private static void requireAlike(List<Request> requests) {
    for (Request one : requests) {
      for (Request other : requests) {
        boolean twoDatums =
            one.options().via() != null
                && other.options().via() != null
                && !sharesDatums(one.source(), other.source());
        if (twoDatums || one.needsHeight() != other.needsHeight()) {
          throw JobException.refused(
              "--from-column has both %s and %s, %s. Convert them one at a time."
                  .formatted(
                      one.source().spelling(),
                      other.source().spelling(),
                      twoDatums
                          ? "and one --via can't lead from both their datums"
                          : "of which only one has a third coordinate"));
        }
      }
    }
  }
}
