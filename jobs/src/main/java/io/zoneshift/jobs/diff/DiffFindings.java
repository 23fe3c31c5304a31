package io.zoneshift.jobs.diff;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;

import io.zoneshift.jobs.compare.Changes;
import io.zoneshift.jobs.report.Manifest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Holds what {@code diff} found, under the names that {@code --json} gives it. Lengths are in
 * metres.
 *
 * @param columns in how many rows each attribute differs
 * @param definitions those that differ; null if a manifest is missing
 * @param tiles the most changed, and one more if there are more
 * @param examples the same for rows
 */
record DiffFindings(
    long added,
    long removed,
    long moved,
    long changed,
    long unchanged,
    @Nullable Double maxDistanceM,
    @Nullable Double meanDistanceM,
    Map<String, Long> columns,
    @Nullable List<Redefined> definitions,
    List<ChangedTile> tiles,
    List<ChangedRow> examples) {
  static final int SHOWN = 10;

  record Redefined(String name, @Nullable String before, @Nullable String after) {}

  record ChangedTile(
      @Nullable Long tile,
      long added,
      long removed,
      long moved,
      long changed,
      @Nullable Double maxDistanceM) {}

  record ChangedRow(
      String key,
      String change,
      @Nullable Double distanceM,
      @Nullable Long tile,
      List<String> columns) {}

  /** Takes the rows that are not unchanged. Only counts and a few examples reach the driver. */
  static DiffFindings of(Changes pair, Dataset<Row> changes) {
    Column moves = functions.when(col("change").equalTo(Changes.MOVED), col("distance_m"));
    Column[] counts = {
      number(Changes.REMOVED),
      number(Changes.MOVED),
      number(Changes.CHANGED),
      max(moves),
      functions.avg(moves),
      count(lit(1)).as("all")
    };
    Row totals = changes.agg(number(Changes.ADDED), counts).first();
    boolean any = totals.getLong(6) > 0;
    List<Row> tiles =
        !any
            ? List.of()
            : changes
                .groupBy("tile")
                .agg(number(Changes.ADDED), counts)
                .orderBy(col("all").desc(), col("tile"))
                .takeAsList(SHOWN + 1);
    List<Row> rows =
        !any
            ? List.of()
            : changes
                .orderBy(col("distance_m").desc(), col("change"), col("key"))
                .takeAsList(SHOWN + 1);
    Map<String, Long> columns = new TreeMap<>();
    if (any && !pair.attributes().isEmpty()) {
      changes
          .select(functions.explode(col("columns")).as("name"))
          .groupBy("name")
          .count()
          .collectAsList()
          .forEach(row -> columns.put(row.getString(0), row.getLong(1)));
    }
    return new DiffFindings(
        totals.getLong(0),
        totals.getLong(1),
        totals.getLong(2),
        totals.getLong(3),
        pair.newer().rows().count() - totals.getLong(0) - totals.getLong(2) - totals.getLong(3),
        totals.getAs(4),
        totals.getAs(5),
        columns,
        redefined(pair.older().manifest(), pair.newer().manifest()),
        tiles.stream()
            .map(
                row ->
                    new ChangedTile(
                        row.getAs(0),
                        row.getLong(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getAs(5)))
            .toList(),
        rows.stream().map(row -> example(row, !pair.attributes().isEmpty())).toList());
  }

  private static Column number(String change) {
    return functions.count_if(col("change").equalTo(change));
  }

  private static ChangedRow example(Row row, boolean withColumns) {
    int last = row.length() - 1;
    List<String> columns = withColumns && !row.isNullAt(last) ? row.getList(last) : List.of();
    return new ChangedRow(
        Changes.showKey(row.getStruct(0)),
        row.getString(1),
        row.getAs(2),
        row.getAs(3),
        List.copyOf(columns));
  }

  private static @Nullable List<Redefined> redefined(
      @Nullable Manifest older, @Nullable Manifest newer) {
    if (older == null || newer == null) {
      return null;
    }
    Map<String, String> before = older.definitions();
    Map<String, String> after = newer.definitions();
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(before.get(name), after.get(name)))
        .map(name -> new Redefined(name, before.get(name), after.get(name)))
        .toList();
  }

  long differences() {
    return added + removed + moved + changed;
  }
}
