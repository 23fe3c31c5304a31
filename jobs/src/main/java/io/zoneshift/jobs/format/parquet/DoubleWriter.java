package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.bloomfilter.BlockSplitBloomFilter;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Encodes converted coordinates as plain pages, several times as fast as Parquet's general writer.
 */
final class DoubleWriter extends NewField {
  private static final int PAGE_ROWS = ParquetProperties.DEFAULT_PAGE_ROW_COUNT_LIMIT;
  private static final int LEVELS_HEAD_BYTES = 16;

  private final ColumnDescriptor column;
  private final @Nullable BloomFilter filter;
  private final BitSet nulls = new BitSet();
  // Both grow to a page's size, which a small file never reaches.
  private double[] values = {};
  private ByteBuffer page = ByteBuffer.allocate(0);
  private int rows;
  private int count;

  DoubleWriter(Type field, ChunkStyle style, CodecFactory codecs) {
    // Snappy finds nothing to save in their digits.
    super(
        field,
        style.codec() == CompressionCodecName.SNAPPY
            ? CompressionCodecName.UNCOMPRESSED
            : style.codec(),
        codecs);
    column = schema.getColumns().get(0);
    filter =
        style.filtered().values().stream()
            .findFirst()
            .map(
                size ->
                    new BlockSplitBloomFilter(
                        BlockSplitBloomFilter.optimalNumOfBits(
                                Math.max(1, size), BlockSplitBloomFilter.DEFAULT_FPP)
                            / Byte.SIZE,
                        ParquetProperties.DEFAULT_MAX_BLOOM_FILTER_BYTES))
            .orElse(null);
  }

  /** Takes finite values and NULLs. */
  @Override
  void add(Cells cells, int size) throws IOException {
    if (values.length < Math.min(PAGE_ROWS, count + size)) {
      values = Arrays.copyOf(values, Math.min(PAGE_ROWS, 2 * count + size));
    }
    for (int from = 0, taken; from < size; from += taken) {
      taken = Math.min(size - from, PAGE_ROWS - rows);
      if (cells instanceof Doubles plain && plain.isWhole(from, from + taken)) {
        System.arraycopy(plain.values, from, values, count, taken);
        count += taken;
      } else {
        addEach(cells, from, taken);
      }
      rows += taken;
      if (rows == PAGE_ROWS) {
        writePage();
      }
    }
  }

  private void addEach(Cells cells, int from, int size) {
    for (int i = 0; i < size; i++) {
      if (cells.get(from + i) instanceof Double value) {
        values[count++] = value;
      } else {
        nulls.set(rows + i);
      }
    }
  }

  @Override
  long bytes() {
    return pages.getPageWriter(column).getMemSize();
  }

  private void writePage() throws IOException {
    if (page.capacity() == 0) {
      page =
          ByteBuffer.allocate(rows * (Double.BYTES + 1) + LEVELS_HEAD_BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
    }
    page.clear();
    if (column.getMaxDefinitionLevel() > 0) {
      putLevels();
    }
    page.asDoubleBuffer().put(values, 0, count);
    BytesInput bytes = BytesInput.from(page.array(), 0, page.position() + count * Double.BYTES);
    pages
        .getPageWriter(column)
        .writePage(bytes, rows, rows, statistics(), Encoding.RLE, Encoding.RLE, Encoding.PLAIN);
    for (int i = 0; filter != null && i < count; i++) {
      filter.insertHash(filter.hash(values[i]));
    }
    nulls.clear();
    rows = 0;
    count = 0;
  }

  /** Their length, then one run of ones, or else one run of bits. */
  private void putLevels() throws IOException {
    ByteArrayOutputStream levels = new ByteArrayOutputStream();
    int groups = (rows + Byte.SIZE - 1) / Byte.SIZE;
    BytesUtils.writeUnsignedVarInt(nulls.isEmpty() ? rows << 1 : groups << 1 | 1, levels);
    if (nulls.isEmpty()) {
      levels.write(1);
    } else {
      nulls.flip(0, rows);
      levels.write(Arrays.copyOf(nulls.toByteArray(), groups));
    }
    page.putInt(levels.size()).put(levels.toByteArray());
  }

  private Statistics<?> statistics() {
    Statistics<?> statistics = Statistics.createStats(column.getPrimitiveType());
    statistics.incrementNumNulls(rows - count);
    double least = values[0];
    double most = values[0];
    for (int i = 1; i < count; i++) {
      if (values[i] < least) {
        least = values[i];
      } else if (values[i] > most) {
        most = values[i];
      }
    }
    if (count > 0) {
      // The format wants a zero bound to cover both zeros.
      statistics.updateStats(least == 0 ? -0.0 : least);
      statistics.updateStats(most + 0.0);
    }
    return statistics;
  }

  @Override
  void finish() throws IOException {
    if (rows > 0) {
      writePage();
    }
    if (filter != null) {
      pages.getBloomFilterWriter(column).writeBloomFilter(filter);
    }
  }
}
