package io.zoneshift.jobs.fit;

import io.zoneshift.fit.CommonPoint;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.PointPair;
import io.zoneshift.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Divides the rows of a fit's input into those that are fitted and those that {@code --exclude}
 * names.
 */
record CommonPoints(List<CommonPoint> fitted, List<CommonPoint> excluded) {
  private static final int NEAREST_NAMES = 5;
  private static final int MOST_EDITS = 20;

  /**
   * A row with the ways to call it.
   *
   * @param name its cell in the column of names, or else its place in the file
   * @param label both of those, which tells apart rows that share a name
   */
  private record NamedPair(PointPair pair, String name, String label) {}

  /** An excluded row may hold anything, as that is often why it is excluded. */
  static CommonPoints of(
      Layer layer, List<PointPair> pairs, List<String> exclude, Consumer<String> warnings) {
    List<NamedPair> rows =
        IntStream.range(0, pairs.size()).mapToObj(i -> named(layer, pairs.get(i), i + 1)).toList();
    Set<String> unwanted = unwanted(rows, exclude);
    CommonPoints points = new CommonPoints(new ArrayList<>(), new ArrayList<>());
    for (NamedPair row : rows) {
      PointPair pair = row.pair();
      double[] none = {Double.NaN, Double.NaN, Double.NaN};
      CommonPoint point =
          pair.isWhole()
              ? new CommonPoint(row.label(), pair.source(), pair.target())
              : new CommonPoint(row.label(), none, none);
      if (unwanted.contains(row.name()) || unwanted.contains(row.label())) {
        points.excluded.add(point);
      } else if (pair.isEmpty()) {
        warnings.accept(layer.locate(pair.origin()) + " has no coordinates, and is left out.");
      } else if (pair.isWhole()) {
        points.fitted.add(point);
      } else {
        throw JobException.refused(
            layer.locate(pair.origin())
                + " does not have a number in every named column. Correct it, or name it in --exclude.");
      }
    }
    return points;
  }

  private static NamedPair named(Layer layer, PointPair pair, int number) {
    String place =
        layer.isText() && layer.files().size() == 1
            ? "line " + Origin.place(pair.origin())
            : "row " + number;
    return pair.name() == null || pair.name().isBlank()
        ? new NamedPair(pair, place, place)
        : new NamedPair(pair, pair.name().strip(), pair.name().strip() + " (" + place + ")");
  }

  private static Set<String> unwanted(List<NamedPair> rows, List<String> exclude) {
    Set<String> known = new HashSet<>();
    rows.forEach(row -> known.addAll(List.of(row.name(), row.label())));
    // A name that has a comma in it is given by itself.
    Set<String> names =
        exclude.stream()
            .flatMap(
                text ->
                    known.contains(text.strip()) ? Stream.of(text) : Stream.of(text.split(",", -1)))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    for (String name : names) {
      if (!known.contains(name)) {
        throw JobException.usage(
            "--exclude: no point is named '%s'. The nearest names are %s. If the names are in another column, give it as --name-column."
                .formatted(name, nearest(rows, name)));
      }
    }
    return names;
  }

  private static String nearest(List<NamedPair> rows, String name) {
    LevenshteinDistance edits = new LevenshteinDistance(MOST_EDITS);
    String key = Names.key(name);
    return rows.stream()
        .map(NamedPair::name)
        .distinct()
        .map(known -> Map.entry(known, edits.apply(key, Names.key(known))))
        .sorted(Comparator.comparingInt(near -> near.getValue() < 0 ? MOST_EDITS : near.getValue()))
        .limit(NEAREST_NAMES)
        .map(near -> "'" + near.getKey() + "'")
        .collect(Collectors.joining(", "));
  }
}
