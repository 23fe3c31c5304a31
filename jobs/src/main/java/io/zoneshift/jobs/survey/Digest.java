package io.zoneshift.jobs.survey;

import io.zoneshift.spark.catalyst.FlatRows;
import java.io.Serializable;
import java.util.HexFormat;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A count of rows and a checksum of their stored coordinates, each with what identifies its row. It
 * is the same in any order. It comes from the result of a task, never from an accumulator, which a
 * retried task would add to twice.
 */
public record Digest(long rows, long sum, long xor) implements Serializable {
  static final Digest EMPTY = new Digest(0, 0, 0);

  /** The exclusive or alone would miss pairs; a sum of all bits would overflow. */
  static final long SUMMED_BITS = (1L << 24) - 1;

  public static Column hash(List<Column> stored) {
    return functions.xxhash64(stored.toArray(Column[]::new));
  }

  /** Of these columns of every row. */
  public static Digest of(Dataset<Row> rows, List<Column> columns) {
    Dataset<Row> hashes = rows.select(hash(columns));
    return FlatRows.fold(hashes, Digest::parts).collect().stream()
        .map(parts -> new Digest(parts[0], parts[1], parts[2]))
        .reduce(EMPTY, Digest::plus);
  }

  private static long[] parts(FlatRows hashes) {
    long[] parts = new long[3];
    while (hashes.next()) {
      parts[0]++;
      parts[1] += hashes.whole(0) & SUMMED_BITS;
      parts[2] ^= hashes.whole(0);
    }
    return parts;
  }

  Digest plus(Digest other) {
    return new Digest(rows + other.rows, sum + other.sum, xor ^ other.xor);
  }

  public String checksum() {
    return HexFormat.of().toHexDigits(sum) + HexFormat.of().toHexDigits(xor);
  }
}
