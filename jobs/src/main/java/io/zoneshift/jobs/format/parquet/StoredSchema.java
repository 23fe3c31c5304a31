package io.zoneshift.jobs.format.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;

/** A Parquet schema in the footer's own form, which can be compared and sent to a task. */
record StoredSchema(List<SchemaElement> elements) implements Serializable {
  static StoredSchema of(MessageType type) {
    ParquetMetadata empty =
        new ParquetMetadata(
            new org.apache.parquet.hadoop.metadata.FileMetaData(type, Map.of(), ""), List.of());
    return new StoredSchema(new ParquetMetadataConverter().toParquetMetadata(1, empty).getSchema());
  }

  MessageType type() {
    try {
      return new ParquetMetadataConverter()
          .fromParquetMetadata(new FileMetaData(1, elements, 0, List.of()))
          .getFileMetaData()
          .getSchema();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
