package io.zoneshift.jobs.engine;

import io.zoneshift.Status;
import io.zoneshift.batch.BatchConverter;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.layer.RowName;
import io.zoneshift.jobs.layout.TileLayout;
import io.zoneshift.jobs.position.ConvertedRows;
import io.zoneshift.jobs.position.RowPlans;
import io.zoneshift.tile.TileId;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts rows by status, and the good ones by tile. For one thread. */
final class Tally implements Serializable {
  // By status code, from that for no coordinates on.
  private final long[] others = new long[Status.values().length + 1];

  private final double[] point = new double[2 * SamplePoint.IMAGE];
  private @Nullable TileTally[] slots = new TileTally[1 << 8];
  private int size;
  private transient @Nullable TileTally last;
  private final List<SamplePoint> unnamed = new ArrayList<>();

  /** Counts so many rows with these statuses, and gives the number of rejects. */
  int add(
      ConvertedRows rows, byte[] statuses, int count, RowPlans plans, IntFunction<RowName> names) {
    int rejects = count(rows, statuses, count);
    // Only now, as in rows that are in order every one is for a moment its tile's easternmost.
    for (SamplePoint sample : unnamed) {
      sample.source = plans.sourceOf(sample.row);
      sample.name = names.apply(sample.row);
      sample.row = -1;
    }
    unnamed.clear();
    return rejects;
  }

  private int count(ConvertedRows rows, byte[] statuses, int count) {
    double[] eastings = rows.points.image[0];
    int rejects = 0;
    for (int row = 0; row < count; row++) {
      if (statuses[row] != StatusCode.OK) {
        others[statuses[row] + 1]++;
        rejects += statuses[row] > StatusCode.OK ? 1 : 0;
        continue;
      }
      TileTally tile = last;
      if (tile == null || tile.id != rows.tiles[row]) {
        last = tile = entry(rows.tiles[row]);
        tile.runs++;
      }
      tile.rows++;
      if (tile.wants(eastings[row])) {
        offer(tile, rows.points, row);
      }
    }
    return rejects;
  }

  private void offer(TileTally tile, BatchConverter points, int row) {
    for (int axis = 0; axis < SamplePoint.IMAGE; axis++) {
      point[axis] = points.source[axis][row];
      point[SamplePoint.IMAGE + axis] = points.image[axis][row];
    }
    tile.offer(
        point,
        sample -> {
          if (sample.row < 0) {
            unnamed.add(sample);
          }
          sample.row = row;
        });
  }

  private TileTally entry(long id) {
    for (int slot = TileId.slot(id, slots.length); ; slot++) {
      TileTally found = slots[slot & (slots.length - 1)];
      if (found == null) {
        return place(new TileTally(id), slot);
      }
      if (found.id == id) {
        return found;
      }
    }
  }

  private TileTally place(TileTally tile, int slot) {
    slots[slot & (slots.length - 1)] = tile;
    // Few collisions, since each costs a mispredicted branch.
    if (++size * 8L <= slots.length) {
      return tile;
    }
    List<TileTally> all = Stream.of(slots).filter(Objects::nonNull).toList();
    slots = new TileTally[2 * slots.length];
    size = 0;
    all.forEach(kept -> place(kept, freeSlot(kept.id)));
    return tile;
  }

  private int freeSlot(long id) {
    int slot = TileId.slot(id, slots.length);
    while (slots[slot & (slots.length - 1)] != null) {
      slot++;
    }
    return slot;
  }

  void merge(Tally other) {
    Stream.of(other.slots).filter(Objects::nonNull).forEach(tile -> entry(tile.id).merge(tile));
    Arrays.setAll(others, i -> others[i] + other.others[i]);
  }

  /** In the order of their ids. */
  List<TileTally> tiles() {
    return Stream.of(slots)
        .filter(Objects::nonNull)
        .sorted(Comparator.comparingLong(tile -> tile.id))
        .toList();
  }

  /** By the {@link StatusCode}s that occur. */
  SortedMap<Byte, Long> byStatus() {
    SortedMap<Byte, Long> counts = new TreeMap<>();
    IntStream.range(0, others.length).forEach(i -> counts.put((byte) (i - 1), others[i]));
    counts.put(StatusCode.OK, tiles().stream().mapToLong(tile -> tile.rows).sum());
    counts.values().removeIf(count -> count == 0);
    return counts;
  }

  /** Whether each tile's rows lay together, unless it is crowded. */
  boolean isGrouped() {
    return tiles().stream()
        .allMatch(tile -> (tile.runs - 1) * TileLayout.FEWEST_ROWS / 2 <= tile.rows);
  }
}
