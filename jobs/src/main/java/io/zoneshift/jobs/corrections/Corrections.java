package io.zoneshift.jobs.corrections;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.RowKey;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the corrected cells of a batch before it is converted.
 *
 * @param byKey the correction of each row that has one
 */
public record Corrections(RowKey key, Map<String, Correction> byKey) implements Serializable {
  public static final Corrections NONE = new Corrections(RowKey.NONE, Map.of());

  /**
   * What changes in one row.
   *
   * @param cells the new values, by their columns
   * @param makesWhole whether a clerk has seen the row, so that it is no longer malformed
   */
  record Correction(Map<Integer, @Nullable Object> cells, boolean makesWhole)
      implements Serializable {}

  /** The columns in which any cell is replaced. */
  public Set<Integer> columns() {
    return byKey.values().stream()
        .flatMap(own -> own.cells().keySet().stream())
        .collect(Collectors.toSet());
  }

  /** Whether any cell becomes NULL. */
  public boolean emptiesAny() {
    return byKey.values().stream()
        .anyMatch(own -> own.cells().values().stream().anyMatch(Objects::isNull));
  }

  /** The new values of a column. */
  public Stream<Object> valuesOf(int column) {
    return byKey.values().stream().flatMap(own -> Stream.ofNullable(own.cells().get(column)));
  }

  public Batch applyTo(Batch batch) {
    if (byKey.isEmpty()) {
      return batch;
    }
    IntFunction<@Nullable String> keys = key.in(batch);
    Map<Integer, Correction> byRow = new HashMap<>();
    for (int row = 0; row < batch.size(); row++) {
      String own = keys.apply(row);
      if (own != null && byKey.containsKey(own)) {
        byRow.put(row, byKey.get(own));
      }
    }
    if (byRow.isEmpty()) {
      return batch;
    }
    List<Cells> columns =
        IntStream.range(0, batch.columns().size())
            .mapToObj(column -> corrected(batch.columns().get(column), column, byRow))
            .toList();
    Cells malformed =
        row ->
            byRow.containsKey(row) && byRow.get(row).makesWhole()
                ? null
                : batch.malformed().get(row);
    return new Batch(batch.size(), columns, batch.origins(), malformed);
  }

  private static Cells corrected(Cells given, int column, Map<Integer, Correction> byRow) {
    return row -> {
      Correction own = byRow.get(row);
      return own != null && own.cells().containsKey(column)
          ? own.cells().get(column)
          : given.get(row);
    };
  }
}
