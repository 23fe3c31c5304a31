package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Longs;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.spark.catalyst.SparkValues;
import java.util.Map;
import java.util.Set;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Encodes a field of any type, value by value. */
final class FieldWriter extends NewField {
  private final ColumnWriteStore store;
  private final ColumnWriter[] leaves;
  private final int defined;
  private final StructField field;
  private @Nullable RecordConsumer records;
  private SparkValues.@Nullable ParquetEncoder encoder;

  FieldWriter(
      Type stored, StructField field, ChunkStyle style, boolean dictionary, CodecFactory codecs) {
    super(stored, style.codec(), codecs);
    this.field = field;
    store = style.properties(dictionary).newColumnWriteStore(schema, pages, pages);
    leaves = schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    defined = schema.getColumns().get(0).getMaxDefinitionLevel();
  }

  /** Whether Parquet stores the values of a type just as Spark holds them. */
  static boolean isDirect(DataType type) {
    return type instanceof StringType
        || Set.of("long", "integer", "double", "binary", "date", "timestamp", "timestamp_ntz")
            .contains(type.typeName());
  }

  /** The usual types are spelt out, as Spark's settings take most of a second to load. */
  static Type typeOf(StructField field) {
    PrimitiveTypeName stored =
        Map.of(
                DataTypes.LongType, PrimitiveTypeName.INT64,
                DataTypes.DoubleType, PrimitiveTypeName.DOUBLE,
                DataTypes.StringType, PrimitiveTypeName.BINARY,
                DataTypes.BinaryType, PrimitiveTypeName.BINARY)
            .get(field.dataType());
    if (stored == null || field.metadata().contains("parquet.field.id")) {
      return SparkValues.toParquet(
          new StructField(field.name(), field.dataType(), true, field.metadata()));
    }
    boolean text = field.dataType() instanceof StringType;
    return Types.optional(stored)
        .as(text ? LogicalTypeAnnotation.stringType() : null)
        .named(field.name());
  }

  @Override
  void add(Cells cells, int count) {
    if (isDirect(field.dataType())) {
      for (int row = 0; row < count; row++) {
        if (cells instanceof Longs plain && plain.absent[row] == 0) {
          leaves[0].write(plain.values[row], 0, defined);
        } else if (cells instanceof Texts text && text.start(row) >= 0) {
          int start = text.start(row);
          leaves[0].write(
              Binary.fromReusedByteArray(text.bytes, start, text.end(row) - start), 0, defined);
        } else {
          addDirect(cells.get(row));
        }
        store.endRecord();
      }
      return;
    }
    if (encoder == null) {
      records = new ColumnIOFactory().getColumnIO(schema).getRecordWriter(store);
      encoder = SparkValues.encoder(field, records);
    }
    for (int row = 0; row < count; row++) {
      encoder.write(cells.get(row));
    }
  }

  private void addDirect(@Nullable Object value) {
    ColumnWriter leaf = leaves[0];
    if (value instanceof UTF8String text) {
      leaf.write(Binary.fromReusedByteBuffer(text.getByteBuffer()), 0, defined);
    } else if (value instanceof Long whole) {
      leaf.write(whole.longValue(), 0, defined);
    } else if (value instanceof Double number) {
      leaf.write(number.doubleValue(), 0, defined);
    } else if (value instanceof Integer whole) {
      leaf.write(whole.intValue(), 0, defined);
    } else if (value instanceof byte[] bytes) {
      leaf.write(Binary.fromReusedByteArray(bytes), 0, defined);
    } else {
      leaf.writeNull(0, 0);
    }
  }

  void addNulls(int count) {
    for (int row = 0; row < count; row++) {
      for (ColumnWriter leaf : leaves) {
        leaf.writeNull(0, 0);
      }
      store.endRecord();
    }
  }

  /** Writes the value that a reader of a leaf stands at. */
  void copy(int leaf, ColumnReader from) {
    int repetition = from.getCurrentRepetitionLevel();
    int definition = from.getCurrentDefinitionLevel();
    ColumnWriter to = leaves[leaf];
    if (definition < from.getDescriptor().getMaxDefinitionLevel()) {
      to.writeNull(repetition, definition);
      return;
    }
    switch (from.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> to.write(from.getBoolean(), repetition, definition);
      case INT32 -> to.write(from.getInteger(), repetition, definition);
      case INT64 -> to.write(from.getLong(), repetition, definition);
      case FLOAT -> to.write(from.getFloat(), repetition, definition);
      case DOUBLE -> to.write(from.getDouble(), repetition, definition);
      case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 ->
          to.write(from.getBinary(), repetition, definition);
    }
  }

  void endRow() {
    store.endRecord();
  }

  @Override
  long bytes() {
    return store.getBufferedSize();
  }

  @Override
  void finish() {
    if (records != null) {
      records.flush();
    }
    store.close();
  }
}
