package io.zoneshift.jobs.position;

import io.zoneshift.crs.Metric;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Finds a pair of columns whose values plainly are coordinates of the same system as a row's own.
 */
public final class FurtherPairs {
  private static final int ROWS = 1000;
  // Each spot costs a page of every column.
  private static final int SPOTS = 1;
  private static final double MOST = 0.8;
  // A coordinate is like another within this share of its size, and at most so many metres.
  private static final double NEAR_SHARE = 0.05;
  private static final double NEAR_METRES = 50_000;
  // A range so narrow for its distance from zero holds other numbers only by a rare chance.
  private static final double NARROW_SHARE = 0.2;

  private FurtherPairs() {}

  /** The first such pair among some columns, east first. */
  public static Optional<List<Integer>> find(
      ColumnSearch search, Position position, Metric metric, List<Integer> among)
      throws IOException {
    Layer layer = search.layer();
    List<Integer> candidates =
        candidates(layer, among, layer.typeOf(position.columns().get(0)) instanceof StringType);
    if (candidates.size() < 2) {
      return Optional.empty();
    }
    int own = position.columns().size();
    List<Integer> read = Stream.concat(position.columns().stream(), candidates.stream()).toList();
    Batch sample = sample(layer, search, read);
    return pairLike(
        position.points(sample.columns().subList(0, own), sample.size()),
        metric,
        candidates,
        sample.columns().subList(own, read.size()));
  }

  /**
   * The same among the columns of another layer, whose rows are held against any of the searched
   * one.
   */
  public static Optional<List<Integer>> findIn(
      Layer other, ColumnSearch search, Position position, Metric metric) throws IOException {
    List<Integer> candidates =
        candidates(
            other, IntStream.range(0, other.schema().size()).boxed().toList(), other.isText());
    if (candidates.size() < 2) {
      return Optional.empty();
    }
    Batch own = sample(search.layer(), search, position.columns());
    Batch rows = sample(other, search, candidates);
    List<double[]> points = position.points(own.columns(), own.size());
    return pairLike(
        IntStream.range(0, points.isEmpty() ? 0 : rows.size())
            .mapToObj(row -> points.get(row % points.size()))
            .toList(),
        metric,
        candidates,
        rows.columns());
  }

  private static List<Integer> candidates(Layer layer, List<Integer> among, boolean inText) {
    String kinds = "integer|long|float|double|decimal.*" + (inText ? "|string" : "");
    return among.stream()
        .filter(
            column ->
                column < layer.schema().size() - InputFile.partitionColumns(layer.files()).size())
        .filter(column -> layer.typeOf(column).typeName().matches(kinds))
        .toList();
  }

  private static Batch sample(Layer layer, ColumnSearch search, List<Integer> columns)
      throws IOException {
    return layer
        .sample(search.cluster(), columns, Math.min(ROWS, ROWS * 20 / columns.size()), SPOTS)
        .rows();
  }

  private static Optional<List<Integer>> pairLike(
      List<double[]> points, Metric metric, List<Integer> candidates, List<Cells> cells) {
    double reach = NEAR_METRES / metric.distance(0, 0, 0, 1);
    List<Integer> pair = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      int wanted = axis;
      double[] given =
          points.stream()
              .mapToDouble(point -> point.length > 0 ? point[wanted] : Double.NaN)
              .toArray();
      IntStream.range(0, candidates.size())
          .filter(i -> !pair.contains(candidates.get(i)) && resembles(cells.get(i), given, reach))
          .boxed()
          .min(Comparator.comparingDouble(i -> gap(cells.get(i), given)))
          .ifPresent(i -> pair.add(candidates.get(i)));
    }
    return Optional.<List<Integer>>of(pair).filter(found -> found.size() == 2);
  }

  private static double valueOf(@Nullable Object cell) {
    return cell instanceof Number number
        ? number.doubleValue()
        : Notation.anyValue(Objects.toString(cell, null));
  }

  /**
   * The median distance from the rows' own coordinate, which tells east from north where their
   * ranges overlap.
   */
  private static double gap(Cells cells, double[] given) {
    double[] gaps =
        IntStream.range(0, given.length)
            .mapToDouble(row -> Math.abs(valueOf(cells.get(row)) - given[row]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return gaps[gaps.length / 2];
  }

  private static boolean resembles(Cells cells, double[] given, double reach) {
    double[] sorted = DoubleStream.of(given).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      return false;
    }
    double least = sorted[sorted.length / 20];
    double most = sorted[sorted.length - 1 - sorted.length / 20];
    boolean narrow = most - least < NARROW_SHARE * Math.abs(most);
    int filled = 0;
    int alike = 0;
    // A column that is nothing like them shows that in its first cells.
    for (int row = 0; row < given.length && (filled < 20 || alike > 0); row++) {
      Object cell = cells.get(row);
      double value = valueOf(cell);
      if (cell != null && !cell.toString().isBlank() && value != 0 && Double.isFinite(given[row])) {
        double near = Math.min(reach, NEAR_SHARE * Math.abs(given[row]));
        filled++;
        alike +=
            Math.abs(value - given[row]) <= near
                    || (narrow && value >= least - near && value <= most + near)
                ? 1
                : 0;
      }
    }
    return alike > MOST * filled;
  }
}
