package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.Longs;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.plain.PlainValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a column that has one value a row, a page at a time. Plain pages of doubles or longs with
 * no NULL are copied whole, and pages that are skipped are not read.
 */
final class FlatColumn implements ColumnDecoder {
  private static final List<LogicalTypeAnnotation> TEXTS =
      List.of(
          LogicalTypeAnnotation.stringType(),
          LogicalTypeAnnotation.enumType(),
          LogicalTypeAnnotation.jsonType());

  private final ColumnDescriptor column;
  private final CheckedPages pages;
  private final PageCodec codec;
  private final long end;
  private final boolean allDefined;
  private final Cells cells;
  private final @Nullable Object[] others;
  private org.apache.parquet.column.@Nullable Dictionary dictionary;
  private long nextPage;
  private int left;
  private @Nullable ByteBuffer plain;
  private ValuesReader values = new PlainValuesReader.DoublePlainValuesReader();
  private Levels levels = () -> 0;

  private interface Levels {
    int next() throws IOException;
  }

  FlatColumn(ColumnChunkMetaData chunk, CheckedPages pages, CompressionCodecFactory codecs) {
    this.pages = pages;
    column = ParquetInput.alone(chunk.getPrimitiveType()).getColumns().get(0);
    codec = new PageCodec(chunk.getCodec(), codecs);
    nextPage = chunk.getStartingPos();
    end = nextPage + chunk.getTotalSize();
    allDefined =
        column.getMaxDefinitionLevel() == 0
            || (chunk.getStatistics() != null && chunk.getStatistics().getNumNulls() == 0);
    int rows = (int) Math.min(Batch.MOST_ROWS, chunk.getValueCount());
    PrimitiveType type = column.getPrimitiveType();
    boolean isDecimal =
        type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
    others = new Object[rows];
    if (type.getPrimitiveTypeName() == PrimitiveTypeName.DOUBLE) {
      cells = new Doubles(new double[rows], new byte[rows]);
    } else if (type.getPrimitiveTypeName() == PrimitiveTypeName.INT64 && !isDecimal) {
      cells = new Longs(new long[rows], new byte[rows]);
    } else {
      cells = row -> others[row];
    }
  }

  /** Whether it can decode a field that Spark reads as a number, as text or as bytes. */
  static boolean decodes(Type field) {
    return !(field.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer)
        || integer.isSigned();
  }

  @Override
  public Cells read(int count) {
    try {
      for (int at = 0, taken; at < count; at += taken, left -= taken) {
        while (left == 0) {
          nextPage(0);
        }
        taken = Math.min(left, count - at);
        if (plain != null) {
          copy(plain, at, taken);
        } else {
          decode(at, at + taken);
        }
      }
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new ParquetDecodingException(e);
    }
    return cells;
  }

  @Override
  public void skip(long count) throws IOException {
    for (long rest = count; rest > 0; ) {
      if (left == 0) {
        rest -= nextPage(rest);
      } else if (rest >= left) {
        rest -= left;
        left = 0;
      } else {
        int some = (int) Math.min(rest, Batch.MOST_ROWS);
        read(some);
        rest -= some;
      }
    }
  }

  private void copy(ByteBuffer page, int at, int count) {
    if (cells instanceof Doubles doubles) {
      page.asDoubleBuffer().get(doubles.values, at, count);
      Arrays.fill(doubles.absent, at, at + count, (byte) 0);
    } else if (cells instanceof Longs longs) {
      page.asLongBuffer().get(longs.values, at, count);
      Arrays.fill(longs.absent, at, at + count, (byte) 0);
    }
    page.position(page.position() + count * Long.BYTES);
  }

  private void decode(int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      boolean absent = levels.next() < column.getMaxDefinitionLevel();
      if (cells instanceof Doubles doubles) {
        doubles.absent[i] = (byte) (absent ? 1 : 0);
        doubles.values[i] = absent ? Double.NaN : values.readDouble();
      } else if (cells instanceof Longs longs) {
        longs.absent[i] = (byte) (absent ? 1 : 0);
        longs.values[i] = absent ? 0 : values.readLong();
      } else {
        others[i] = absent ? null : value();
      }
    }
  }

  private Object value() {
    LogicalTypeAnnotation meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    Object stored =
        switch (column.getPrimitiveType().getPrimitiveTypeName()) {
          case INT32 -> Integer.valueOf(values.readInteger());
          case INT64 -> Long.valueOf(values.readLong());
          case BOOLEAN -> Boolean.valueOf(values.readBoolean());
          case FLOAT -> Float.valueOf(values.readFloat());
          default -> values.readBytes().getBytes();
        };
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return Decimal.apply(
          stored instanceof byte[] bytes
              ? new BigDecimal(new BigInteger(bytes), decimal.getScale())
              : BigDecimal.valueOf(((Number) stored).longValue(), decimal.getScale()));
    }
    boolean text = meaning != null && TEXTS.contains(meaning);
    return text && stored instanceof byte[] bytes ? UTF8String.fromBytes(bytes) : stored;
  }

  /**
   * Opens the next page; or, if it has no more than so many values, passes it and gives their
   * number.
   */
  private int nextPage(long unwanted) throws IOException {
    if (nextPage >= end) {
      throw new EOFException("a column has fewer values than its row group has rows");
    }
    PageHeader header = pages.headerAt(nextPage);
    nextPage = pages.end(header);
    org.apache.parquet.format.DataPageHeader first = header.getData_page_header();
    DataPageHeaderV2 second = header.getData_page_header_v2();
    int count = first != null ? first.getNum_values() : second != null ? second.getNum_values() : 0;
    if (header.isSetDictionary_page_header()) {
      BytesInput entries =
          BytesInput.from(codec.unpack(pages.body(header), header.getUncompressed_page_size()));
      int size = header.getDictionary_page_header().getNum_values();
      dictionary =
          Encoding.PLAIN.initDictionary(
              column, new DictionaryPage(BytesInput.copy(entries), size, Encoding.PLAIN));
    }
    if (count <= unwanted) {
      return count;
    }
    left = count;
    ByteBuffer body = pages.body(header);
    if (first != null) {
      ByteBufferInputStream bytes = unpacked(body, header.getUncompressed_page_size());
      ValuesReader definitions =
          Encoding.valueOf(first.getDefinition_level_encoding().name())
              .getValuesReader(column, ValuesType.DEFINITION_LEVEL);
      definitions.initFromPage(count, bytes);
      levels = definitions::readInteger;
      begin(Encoding.valueOf(first.getEncoding().name()), bytes);
    } else {
      int start = second.getRepetition_levels_byte_length();
      int length = start + second.getDefinition_levels_byte_length();
      InputStream stored = ByteBufferInputStream.wrap(body.slice(start, length - start));
      levels =
          column.getMaxDefinitionLevel() == 0
              ? () -> 0
              : new RunLengthBitPackingHybridDecoder(1, stored)::readInt;
      ByteBuffer rest = body.slice(length, body.remaining() - length);
      begin(
          Encoding.valueOf(second.getEncoding().name()),
          second.isIs_compressed() && rest.hasRemaining()
              ? unpacked(rest, header.getUncompressed_page_size() - length)
              : ByteBufferInputStream.wrap(rest));
    }
    return 0;
  }

  private ByteBufferInputStream unpacked(ByteBuffer stored, int length) throws IOException {
    return ByteBufferInputStream.wrap(codec.unpack(stored, length));
  }

  private void begin(Encoding encoding, ByteBufferInputStream bytes) throws IOException {
    boolean whole =
        encoding == Encoding.PLAIN
            && (cells instanceof Doubles || cells instanceof Longs)
            && bytes.available() == (long) left * Double.BYTES;
    // Some writers pad a page, so its length alone does not show that no value is missing.
    plain =
        whole && allDefined ? bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN) : null;
    if (plain == null) {
      values =
          encoding.usesDictionary()
              ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary)
              : encoding.getValuesReader(column, ValuesType.VALUES);
      values.initFromPage(left, bytes);
    }
  }
}
