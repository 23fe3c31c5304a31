package io.zoneshift.jobs.position;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row that has one point in two systems, as check points and common points do.
 *
 * @param name its cell in the column of names, if there is one
 * @param source empty where all its coordinates are NULL; and so is the target
 */
@SuppressWarnings("ArrayRecordComponent") // It is only passed on, and never compared.
public record PointPair(
    long origin, @Nullable String name, double[] source, double[] target, boolean malformed) {
  private static final int MOST_PAIRS = 1_000_000;

  /**
   * Reads all of a layer on the driver.
   *
   * @param nameColumn names the points, unless it holds a coordinate
   */
  public static List<PointPair> read(
      NotationSearch search,
      int nameColumn,
      List<Integer> sourceColumns,
      ReferenceSystem from,
      List<Integer> targetColumns,
      ReferenceSystem to)
      throws IOException {
    PointColumns source = search.points(sourceColumns, from.metric().angular());
    PointColumns target = search.points(targetColumns, to.metric().angular());
    boolean named = !sourceColumns.contains(nameColumn) && !targetColumns.contains(nameColumn);
    Function<Object, String> text = CellText.of(search.layer().typeOf(nameColumn));
    List<PointPair> pairs = new ArrayList<>();
    search
        .layer()
        .readWhile(
            search.cluster(),
            batch -> {
              List<double[]> before = source.points(batch.columns(sourceColumns), batch.size());
              List<double[]> after = target.points(batch.columns(targetColumns), batch.size());
              for (int row = 0; row < batch.size(); row++) {
                Object name = named ? batch.columns().get(nameColumn).get(row) : null;
                pairs.add(
                    new PointPair(
                        batch.origin(row),
                        name == null ? null : text.apply(name),
                        before.get(row),
                        after.get(row),
                        batch.malformed().get(row) != null));
              }
              if (pairs.size() > MOST_PAIRS) {
                throw JobException.refused(
                    "A file of known points takes at most "
                        + Words.grouped(MOST_PAIRS)
                        + " points.");
              }
              return true;
            });
    return pairs;
  }

  public boolean isEmpty() {
    return !malformed && source.length + target.length == 0;
  }

  /** Whether every coordinate is a number. */
  public boolean isWhole() {
    return !malformed
        && Stream.of(source, target)
            .allMatch(
                point -> point.length > 0 && DoubleStream.of(point).allMatch(Double::isFinite));
  }
}
