package io.zoneshift.jobs.parquet;

import java.time.LocalDate;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** Encodes a field of any type, value by value. */
public final class FieldWriter extends NewField {
  private final ColumnWriteStore store;
  private final ColumnWriter[] leaves;
  private final int defined;

  FieldWriter(Type field, ChunkStyle style, CodecFactory codecs) {
    super(field, style.codec(), codecs);
    store = style.properties().newColumnWriteStore(schema, pages, pages);
    leaves = schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
    defined = schema.getColumns().get(0).getMaxDefinitionLevel();
  }

  public void add(double value) {
    leaves[0].write(value, 0, defined);
    store.endRecord();
  }

  public void add(long value) {
    leaves[0].write(value, 0, defined);
    store.endRecord();
  }

  public void add(String value) {
    leaves[0].write(Binary.fromString(value), 0, defined);
    store.endRecord();
  }

  /** Takes a value as a partition directory spells it: text, a whole number or a date. */
  public void addParsed(String value) {
    PrimitiveType type = schema.getColumns().get(0).getPrimitiveType();
    switch (type.getPrimitiveTypeName()) {
      case INT32 -> {
        boolean date = LogicalTypeAnnotation.dateType().equals(type.getLogicalTypeAnnotation());
        int number = date ? (int) LocalDate.parse(value).toEpochDay() : Integer.parseInt(value);
        leaves[0].write(number, 0, defined);
        store.endRecord();
      }
      case INT64 -> add(Long.parseLong(value));
      default -> add(value);
    }
  }

  public void addNull() {
    for (ColumnWriter leaf : leaves) {
      leaf.writeNull(0, 0);
    }
    store.endRecord();
  }

  public void addNulls(int count) {
    for (int i = 0; i < count; i++) {
      addNull();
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
  void finish() {
    store.close();
  }
}
