package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.parquet.io.ParquetDecodingException;
import org.jspecify.annotations.Nullable;

/** Reads the values of one column of a row group, in order. */
interface ColumnDecoder {
  /** The next rows, at most a batch of them. */
  Cells read(int count);

  default void skip(long count) throws IOException {
    for (long left = count; left > 0; left -= Batch.MOST_ROWS) {
      read((int) Math.min(left, Batch.MOST_ROWS));
    }
  }

  /** For a source that gives one row at a time. It is opened when the first is wanted. */
  static ColumnDecoder of(Supplier<Supplier<@Nullable Object>> opener) {
    return new ColumnDecoder() {
      private @Nullable Supplier<@Nullable Object> source;

      @Override
      public Cells read(int count) {
        @Nullable Object[] values = new Object[count];
        try {
          source = source == null ? opener.get() : source;
          for (int row = 0; row < count; row++) {
            values[row] = source.get();
          }
        } catch (RuntimeException e) {
          // Parquet's library fails in many ways on a damaged page that has no checksum.
          throw new ParquetDecodingException(e);
        }
        return row -> values[row];
      }
    };
  }
}
