package io.zoneshift.jobs.parquet;

import io.zoneshift.jobs.runtime.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * An open Parquet file, whose pages are checked against their checksums as they are decoded or
 * copied.
 */
public final class ParquetInput implements Closeable {
  private final ParquetFileReader reader;
  private final SeekableInputStream bytes;
  private final org.apache.parquet.format.FileMetaData raw;

  public ParquetInput(Storage storage, Path path) throws IOException {
    raw = Footer.raw(storage, path);
    Stored file = new Stored(storage, path);
    reader =
        new ParquetFileReader(
            file,
            HadoopReadOptions.builder(storage.configuration())
                .usePageChecksumVerification(true)
                .build());
    bytes = CheckedPages.of(file);
  }

  public MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  public Map<String, String> metadata() {
    return reader.getFileMetaData().getKeyValueMetaData();
  }

  /** The program that wrote it. */
  public @Nullable String createdBy() {
    return raw.getCreated_by();
  }

  public List<BlockMetaData> groups() {
    return reader.getFooter().getBlocks();
  }

  /** A reader for each leaf of one field, in a row group that has rows. */
  public List<ColumnReader> read(int group, Type field) {
    PageReadStore pages = pages(group, field);
    return alone(field).getColumns().stream()
        .<ColumnReader>map(
            leaf ->
                new ColumnReaderImpl(
                    leaf, pages.getPageReader(leaf), new PrimitiveConverter() {}, null))
        .toList();
  }

  PageReadStore pages(int group, Type field) {
    reader.setRequestedSchema(alone(field));
    try {
      return reader.readRowGroup(group);
    } catch (IOException e) {
      throw new ParquetDecodingException(e);
    }
  }

  static MessageType alone(Type field) {
    return new MessageType("field", field);
  }

  /** The chunks of a field's leaves. */
  List<ColumnChunkMetaData> chunks(int group, String field) {
    return groups().get(group).getColumns().stream()
        .filter(chunk -> chunk.getPath().toArray()[0].equals(field))
        .toList();
  }

  /** How a field is stored, for its replacement to be stored alike. */
  public ChunkStyle style(int group, String field) throws IOException {
    Map<String, Long> filtered = new HashMap<>();
    for (ColumnChunkMetaData chunk : chunks(group, field)) {
      if (chunk.getBloomFilterOffset() > 0) {
        filtered.put(chunk.getPath().toDotString(), chunk.getValueCount());
      }
    }
    return new ChunkStyle(chunks(group, field).get(0).getCodec(), filtered);
  }

  /** Passes a field's bytes on, with their statistics, page indexes and bloom filters. */
  void copy(int group, String field, ParquetFileWriter writer, MendedFile file) throws IOException {
    List<ColumnChunkMetaData> chunks = groups().get(group).getColumns();
    for (int leaf = 0; leaf < chunks.size(); leaf++) {
      ColumnChunkMetaData chunk = chunks.get(leaf);
      if (chunk.getPath().toArray()[0].equals(field)) {
        file.expect(
            raw.getRow_groups().get(group).getColumns().get(leaf).getMeta_data(),
            chunk.getStartingPos());
        writer.appendColumnChunk(
            schema().getColumnDescription(chunk.getPath().toArray()),
            bytes,
            chunk,
            reader.readBloomFilter(chunk),
            reader.readColumnIndex(chunk),
            reader.readOffsetIndex(chunk));
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (reader) {
      bytes.close();
    }
  }
}
