package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Cells;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;

/** Finds the timestamps that Spark's rows, which hold microseconds, would cut short. */
final class Nanoseconds {
  private static final long PER_MICROSECOND = 1000;

  private Nanoseconds() {}

  static boolean mayBeIn(MessageType schema) {
    return schema.getColumns().stream().anyMatch(leaf -> isFine(leaf.getPrimitiveType()));
  }

  static ColumnDecoder inMicroseconds(ColumnDecoder nanoseconds) {
    return count -> {
      Cells cells = nanoseconds.read(count);
      return row -> cells.get(row) instanceof Long time ? time / PER_MICROSECOND : null;
    };
  }

  /** The first column of a file that has such a timestamp. */
  static Optional<String> firstColumn(ParquetInput in) {
    return in.schema().getFields().stream()
        .filter(field -> mayBeIn(ParquetInput.alone(field)))
        .filter(
            field ->
                IntStream.range(0, in.groups().size())
                    .anyMatch(
                        group ->
                            in.groups().get(group).getRowCount() > 0 && areIn(in, group, field)))
        .map(Type::getName)
        .findFirst();
  }

  private static boolean isFine(PrimitiveType leaf) {
    return leaf.getPrimitiveTypeName() == PrimitiveTypeName.INT96
        || (leaf.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation stamp
            && stamp.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS);
  }

  private static boolean areIn(ParquetInput in, int group, Type field) {
    List<ColumnReader> leaves = in.read(group, field);
    List<ColumnChunkMetaData> chunks = in.chunks(group, field.getName());
    return IntStream.range(0, leaves.size())
        .filter(leaf -> isFine(chunks.get(leaf).getPrimitiveType()))
        .anyMatch(leaf -> areIn(leaves.get(leaf), chunks.get(leaf).getValueCount()));
  }

  private static boolean areIn(ColumnReader leaf, long values) {
    ColumnDescriptor column = leaf.getDescriptor();
    boolean int96 = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT96;
    for (long i = 0; i < values; i++, leaf.consume()) {
      if (leaf.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel()) {
        // An INT96 begins with the nanoseconds of its day.
        long time =
            int96
                ? leaf.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getLong()
                : leaf.getLong();
        if (time % PER_MICROSECOND != 0) {
          return true;
        }
      }
    }
    return false;
  }
}
