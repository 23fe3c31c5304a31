package io.zoneshift.jobs.runner;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Runs a task for each of some items. A task may be attempted again, or twice at once. */
public interface Runner {
  /** The work on one item. */
  @FunctionalInterface
  interface Task<T, R> extends Serializable {
    R run(Storage storage, T item) throws IOException;
  }

  /** Joins two results, in any order, and may change the first. */
  @FunctionalInterface
  interface Merge<R> extends Serializable {
    R apply(R first, R second);
  }

  int cores();

  /** Gives the merged result. There must be an item. */
  <T extends Serializable, R extends Serializable> R run(
      List<T> items, Task<T, R> task, Merge<R> merge) throws IOException;

  /** The same for the numbers below a count; empty if that is 0. */
  default <R extends Serializable> Optional<R> run(int count, Task<Integer, R> task, Merge<R> merge)
      throws IOException {
    return count == 0
        ? Optional.empty()
        : Optional.of(run(IntStream.range(0, count).boxed().toList(), task, merge));
  }

  /** The share of the running tasks that are done. */
  double progress();

  /** Gives each item's result, in their order. */
  default <T extends Serializable, R> List<R> map(List<T> items, Task<T, R> task)
      throws IOException {
    record Numbered<V>(int number, V item) implements Serializable {}
    if (items.isEmpty()) {
      return List.of();
    }
    TreeMap<Integer, R> results =
        run(
            IntStream.range(0, items.size())
                .mapToObj(i -> new Numbered<>(i, items.get(i)))
                .toList(),
            (storage, own) -> new TreeMap<>(Map.of(own.number(), task.run(storage, own.item()))),
            (all, more) -> {
              all.putAll(more);
              return all;
            });
    return List.copyOf(results.values());
  }
}
