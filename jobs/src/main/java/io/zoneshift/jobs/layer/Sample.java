package io.zoneshift.jobs.layer;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Some columns of rows from all through a layer, in its order. A long cell may be cut to its head.
 *
 * @param total how many rows the layer has
 */
public record Sample(Batch rows, long total) {
  /** The filled cells of a column that holds text. */
  public Stream<String> texts(int column) {
    return IntStream.range(0, rows.size())
        .mapToObj(rows.columns().get(column)::get)
        .filter(UTF8String.class::isInstance)
        .map(Object::toString);
  }
}
