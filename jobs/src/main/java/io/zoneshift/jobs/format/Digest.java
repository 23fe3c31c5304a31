package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.Longs;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalLong;
import java.util.zip.CRC32C;
import org.apache.spark.sql.types.Decimal;
import org.jspecify.annotations.Nullable;

/** A count of rows and the sum of their hashes, which is the same in any order. */
public record Digest(long rows, long sum) implements Serializable {
  public static final Digest EMPTY = new Digest(0, 0);

  /** Stirs one more value into a row's hash. */
  public static long mix(long hash, long value) {
    long stirred = (hash ^ value) * 0x9E3779B97F4A7C15L + 1;
    return stirred ^ stirred >>> 29;
  }

  /**
   * Of some columns of so many rows.
   *
   * @param place what tells the first row from any other, and grows by one a row; empty if only the
   *     columns tell
   */
  public static Digest of(List<Cells> columns, int size, OptionalLong place) {
    long[] hashes = new long[size];
    for (int row = 0; place.isPresent() && row < size; row++) {
      hashes[row] = mix(0, place.getAsLong() + row);
    }
    CRC32C checksum = new CRC32C();
    for (Cells cells : columns) {
      mixInto(hashes, cells, checksum);
    }
    long sum = 0;
    for (long hash : hashes) {
      sum += mix(hash, 0);
    }
    return new Digest(size, sum);
  }

  private static void mixInto(long[] hashes, Cells cells, CRC32C checksum) {
    if (cells instanceof Doubles plain) {
      for (int row = 0; row < hashes.length; row++) {
        long bits = plain.absent[row] == 0 ? Double.doubleToLongBits(plain.values[row]) : -1;
        hashes[row] = mix(hashes[row], bits);
      }
    } else if (cells instanceof Longs plain) {
      for (int row = 0; row < hashes.length; row++) {
        hashes[row] = mix(hashes[row], plain.absent[row] == 0 ? plain.values[row] : -1);
      }
    } else {
      for (int row = 0; row < hashes.length; row++) {
        hashes[row] = mix(hashes[row], bitsOf(cells.get(row), checksum));
      }
    }
  }

  private static long bitsOf(@Nullable Object value, CRC32C checksum) {
    if (value instanceof Double || value instanceof Float) {
      return Double.doubleToLongBits(((Number) value).doubleValue());
    }
    if (value instanceof byte[] bytes) {
      checksum.reset();
      checksum.update(bytes);
      return checksum.getValue();
    }
    if (value instanceof Decimal decimal) {
      return decimal.toJavaBigDecimal().unscaledValue().hashCode();
    }
    return value instanceof Number whole
        ? whole.longValue()
        : value == null ? -1 : value.hashCode();
  }

  public Digest plus(Digest other) {
    return new Digest(rows + other.rows, sum + other.sum);
  }
}
