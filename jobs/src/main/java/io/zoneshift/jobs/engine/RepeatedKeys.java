package io.zoneshift.jobs.engine;

import static org.apache.spark.sql.functions.col;

import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Holds the keys that several rows of an input share. Spark finds them before the pass, which
 * rejects those rows.
 */
final class RepeatedKeys implements Serializable {
  static final RepeatedKeys NONE = new RepeatedKeys(new long[0]);

  private static final int MOST_KEYS = 1_000_000;

  // Sorted. Against so few, a chance match of 64 bits is not to be expected in any register.
  private final long[] hashes;

  private RepeatedKeys(long[] hashes) {
    this.hashes = hashes;
  }

  static RepeatedKeys in(Layer layer, RowKey key, Cluster cluster) throws IOException {
    Column[] parts =
        key.columns().stream().map(column -> RowKey.part(layer, column)).toArray(Column[]::new);
    Dataset<Row> repeated =
        layer
            .frame(cluster)
            .groupBy(parts)
            .count()
            .where(col("count").gt(1))
            .drop("count")
            .limit(MOST_KEYS + 1);
    LongStream.Builder hashes = LongStream.builder();
    long count = 0;
    String example = "";
    for (Iterator<Row> rows = repeated.toLocalIterator(); rows.hasNext(); count++) {
      String own = RowKey.join(CellText.of(rows.next()));
      if (count == MOST_KEYS) {
        throw JobException.refused(
            "Over %s keys are each shared by several rows (duplicate_key), such as %s. Is a file there twice, or does --key lack a column?"
                .formatted(Words.grouped(MOST_KEYS), RowKey.show(example)));
      }
      example = Objects.requireNonNullElse(own, example);
      Stream.ofNullable(own).mapToLong(RowKey::hash).forEach(hashes);
    }
    return new RepeatedKeys(hashes.build().sorted().toArray());
  }

  boolean isEmpty() {
    return hashes.length == 0;
  }

  boolean has(@Nullable String key) {
    return key != null && Arrays.binarySearch(hashes, RowKey.hash(key)) >= 0;
  }
}
