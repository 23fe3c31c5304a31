package io.zoneshift.jobs.layer;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows, column by column. It is valid until its reader gives the next.
 *
 * @param origins where each row is from, as an {@link Origin}
 * @param malformed the text of a line that is no row of its table; otherwise NULL
 */
public record Batch(int size, List<Cells> columns, Cells origins, Cells malformed) {
  /** Small enough for the processor's cache. */
  public static final int MOST_ROWS = 2048;

  /** Rows that are from nowhere in particular. */
  public Batch(int size, List<Cells> columns) {
    this(size, columns, row -> 0L, Cells.NULLS);
  }

  public static Batch ofRows(List<@Nullable Object[]> rows, int width) {
    return new Batch(
        rows.size(),
        IntStream.range(0, width).<Cells>mapToObj(i -> row -> rows.get(row)[i]).toList());
  }

  public long origin(int row) {
    return (Long) requireNonNull(origins.get(row));
  }

  public List<Cells> columns(List<Integer> indexes) {
    return indexes.stream().map(columns::get).toList();
  }

  /** Some of its columns, with NULL for the cells of malformed rows, which may be misplaced. */
  public List<Cells> sound(List<Cells> some) {
    return malformed == Cells.NULLS
        ? some
        : some.stream()
            .<Cells>map(cells -> row -> malformed.get(row) == null ? cells.get(row) : null)
            .toList();
  }

  public Batch select(int[] rows) {
    return new Batch(
        rows.length,
        columns.stream().map(cells -> cells.select(rows)).toList(),
        origins.select(rows),
        malformed.select(rows));
  }
}
