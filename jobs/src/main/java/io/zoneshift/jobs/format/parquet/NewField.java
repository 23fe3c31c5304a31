package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Cells;
import java.io.IOException;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** The new chunks of one field of a row group, encoded in memory. */
abstract sealed class NewField permits FieldWriter, DoubleWriter, GeoArrowWriter {
  final MessageType schema;
  final ColumnChunkPageWriteStore pages;

  NewField(Type field, CompressionCodecName codec, CodecFactory codecs) {
    schema = ParquetInput.alone(field);
    pages =
        new ColumnChunkPageWriteStore(
            codecs.getCompressor(codec),
            schema,
            new HeapByteBufferAllocator(),
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            true);
  }

  abstract void add(Cells cells, int count) throws IOException;

  /** About how much memory it holds. */
  abstract long bytes();

  /** Hands what is left to the pages. */
  abstract void finish() throws IOException;
}
