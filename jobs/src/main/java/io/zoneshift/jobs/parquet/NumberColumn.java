package io.zoneshift.jobs.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.EnumSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.plain.PlainValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a column of plain numbers into arrays. Pages of doubles with no NULL are copied whole.
 */
public final class NumberColumn {
  private final ColumnDescriptor column;
  private final PageReader pages;
  private final org.apache.parquet.column.@Nullable Dictionary dictionary;
  private final PrimitiveTypeName type;

  private final boolean allDefined;

  private int left;
  private @Nullable DoubleBuffer plain;
  private ValuesReader values = new PlainValuesReader.DoublePlainValuesReader();
  private Levels levels = () -> 0;

  private interface Levels {
    int next() throws IOException;
  }

  public NumberColumn(ParquetInput file, int group, String name) {
    Type field = file.schema().getType(name);
    column = ParquetInput.alone(field).getColumns().get(0);
    type = column.getPrimitiveType().getPrimitiveTypeName();
    pages = file.pages(group, field).getPageReader(column);
    Statistics<?> statistics = file.chunks(group, name).get(0).getStatistics();
    allDefined =
        column.getMaxDefinitionLevel() == 0
            || (statistics != null && statistics.getNumNulls() == 0);
    DictionaryPage entries = pages.readDictionaryPage();
    try {
      dictionary = entries == null ? null : entries.getEncoding().initDictionary(column, entries);
    } catch (IOException e) {
      throw new ParquetDecodingException(e);
    }
  }

  /** Whether a field holds one signed integer or floating-point number a row. */
  public static boolean isPlain(Type field) {
    LogicalTypeAnnotation meaning = field.getLogicalTypeAnnotation();
    return field.isPrimitive()
        && !field.isRepetition(Type.Repetition.REPEATED)
        && (meaning == null
            || (meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation integer
                && integer.isSigned()))
        && EnumSet.of(
                PrimitiveTypeName.DOUBLE,
                PrimitiveTypeName.FLOAT,
                PrimitiveTypeName.INT32,
                PrimitiveTypeName.INT64)
            .contains(field.asPrimitiveType().getPrimitiveTypeName());
  }

  /** Reads the next rows. A NULL becomes NaN, and adds one to its row's count of them. */
  public void read(double[] numbers, byte[] nulls, int count) {
    try {
      for (int at = 0, taken; at < count; at += taken, left -= taken) {
        if (left == 0) {
          nextPage();
        }
        taken = Math.min(left, count - at);
        if (plain != null) {
          plain.get(numbers, at, taken);
        } else {
          decode(numbers, nulls, at, at + taken);
        }
      }
    } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new ParquetDecodingException(e);
    }
  }

  private void decode(double[] numbers, byte[] nulls, int from, int to) throws IOException {
    for (int i = from; i < to; i++) {
      if (levels.next() < column.getMaxDefinitionLevel()) {
        numbers[i] = Double.NaN;
        nulls[i]++;
      } else {
        numbers[i] = type == PrimitiveTypeName.DOUBLE ? values.readDouble() : widened();
      }
    }
  }

  private double widened() {
    return type == PrimitiveTypeName.FLOAT
        ? values.readFloat()
        : type == PrimitiveTypeName.INT32 ? values.readInteger() : (double) values.readLong();
  }

  private void nextPage() throws IOException {
    DataPage page = pages.readPage();
    if (page instanceof DataPageV1 first) {
      ByteBufferInputStream bytes = first.getBytes().toInputStream();
      ValuesReader definitions =
          first.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
      definitions.initFromPage(page.getValueCount(), bytes);
      levels = definitions::readInteger;
      begin(first.getValueEncoding(), bytes, page.getValueCount());
    } else if (page instanceof DataPageV2 second) {
      levels =
          column.getMaxDefinitionLevel() == 0
              ? () -> 0
              : new RunLengthBitPackingHybridDecoder(
                      1, second.getDefinitionLevels().toInputStream())
                  ::readInt;
      begin(second.getDataEncoding(), second.getData().toInputStream(), page.getValueCount());
    } else {
      throw new EOFException("a column has fewer values than its row group has rows");
    }
  }

  private void begin(Encoding encoding, ByteBufferInputStream bytes, int count) throws IOException {
    left = count;
    boolean whole =
        encoding == Encoding.PLAIN
            && type == PrimitiveTypeName.DOUBLE
            && bytes.available() == (long) count * Double.BYTES;
    // Some writers pad a page, so its length alone does not show that no value is missing.
    plain =
        whole && allDefined
            ? bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer()
            : null;
    if (plain == null) {
      values =
          encoding.usesDictionary()
              ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary)
              : encoding.getValuesReader(column, ValuesType.VALUES);
      values.initFromPage(count, bytes);
    }
  }
}
