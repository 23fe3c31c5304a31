package io.zoneshift.jobs.layer;

import io.zoneshift.geometry.Feature;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Keeps rows at even steps through a file of unknown length, since a sorted file's first rows are
 * alike.
 */
public final class RowSample<T> implements Serializable {
  private static final int MOST_ROWS = 16_000;
  private static final int MOST_CELLS = 200_000;
  private static final int LEAST_ROWS = 8;

  private final int most;
  private final Map<Long, T> rows = new TreeMap<>();
  private long offered;
  private long step = 1;
  private long wanted;

  /** For a file that is that share of a layer, and whose rows have about so many cells. */
  public RowSample(double share, int width) {
    most = (int) Math.max(LEAST_ROWS, share * Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, width)));
  }

  /** Takes the next row, which is read only if it is wanted. A null one is only counted. */
  public void offer(Supplier<@Nullable T> next) {
    long number = offered++;
    if (number < wanted) {
      return;
    }
    T row = next.get();
    if (row != null) {
      rows.put(number, row);
    }
    if (rows.size() > most) {
      // An odd step keeps clear of the rhythm of rows that come in pairs or fours.
      step *= 3;
      rows.keySet().removeIf(kept -> kept % step != 0);
    }
    wanted = (number / step + 1) * step;
  }

  public List<T> rows() {
    return List.copyOf(rows.values());
  }

  /** How many rows the file has had so far. */
  public long offered() {
    return offered;
  }

  /** Copies of a row's values, with long text and bytes cut short. */
  public static @Nullable Object[] heads(int width, IntFunction<@Nullable Object> cells) {
    @Nullable Object[] heads = new Object[width];
    for (int i = 0; i < width; i++) {
      Object value = cells.apply(i);
      heads[i] =
          value instanceof UTF8String text
              ? text.substring(0, Feature.HEAD_BYTES).copy()
              : value instanceof byte[] bytes
                  ? Arrays.copyOf(bytes, Math.min(bytes.length, Feature.HEAD_BYTES))
                  : value;
    }
    return heads;
  }

  /** Adds the {@link #heads} of so many rows of some columns to a list. */
  public static void addHeads(List<Cells> columns, int size, List<@Nullable Object[]> rows) {
    IntStream.range(0, size)
        .forEach(row -> rows.add(heads(columns.size(), i -> columns.get(i).get(row))));
  }

  /** About so many of some rows at even steps, and of each some columns. */
  public static <R> Batch thinned(
      List<R> rows,
      int wanted,
      List<Integer> columns,
      BiFunction<R, Integer, @Nullable Object> cell) {
    int step = Math.max(1, rows.size() / wanted) | 1;
    return new Batch(
        (rows.size() + step - 1) / step,
        columns.stream().<Cells>map(i -> row -> cell.apply(rows.get(row * step), i)).toList());
  }
}
