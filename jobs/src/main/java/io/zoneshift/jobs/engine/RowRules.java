package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.corrections.Corrections;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.layout.TileLayout;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.position.RowSources;
import io.zoneshift.jobs.position.TypedText;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Holds all that a task needs in order to correct, convert, accept or reject a row.
 *
 * @param positions the first gives the row its tile
 * @param types for columns of text, by their indexes
 * @param printed the types of the columns that become text, by their indexes
 * @param decimals to which points are rounded before they are stored; null to keep every digit
 */
record RowRules(
    Corrections corrections,
    RowSources sources,
    List<Position> positions,
    RowKey key,
    RepeatedKeys repeated,
    Map<Integer, TypedText> types,
    Map<Integer, DataType> printed,
    @Nullable Integer decimals)
    implements TileLayout.Tiling {

  @Override
  public List<Integer> tileColumns() {
    return Stream.concat(positions.get(0).columns().stream(), sources.columns().stream()).toList();
  }

  @Override
  public long[] tiles(Batch given) {
    Batch batch = corrections.applyTo(given);
    Position main = positions.get(0);
    return main.tiles(sources.in(batch), batch.sound(batch.columns(main.columns())), batch.size());
  }

  /** With the keys that are repeated in an input. */
  RowRules withRepeatedKeys(Layer input, Cluster cluster) throws IOException {
    return key.isGiven()
        ? new RowRules(
            corrections,
            sources,
            positions,
            key,
            RepeatedKeys.in(input, key, cluster),
            types,
            printed,
            decimals)
        : this;
  }

  /** The columns without which a row can't be judged. */
  List<Integer> examined() {
    return Stream.of(Position.columnsOf(positions), sources.columns(), key.columns())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Why the other columns can't go on as bytes; empty if they can. */
  Optional<String> obstacleToRewriting(boolean keepsSource) {
    if (!types.isEmpty() || !printed.isEmpty()) {
      return Optional.of("--types changes columns");
    }
    if (corrections.emptiesAny()) {
      return Optional.of("a correction empties a cell, which its file may require");
    }
    return (keepsSource ? List.<Integer>of() : Position.columnsOf(positions))
            .containsAll(corrections.columns())
        ? Optional.empty()
        : Optional.of("corrections change columns that are copied");
  }
}
