package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.CodecFactory;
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
final class ParquetInput implements Closeable {
  private final ParquetFileReader reader;
  private final SeekableInputStream stream;
  private final long length;
  private final SeekableInputStream bytes;
  private final CodecFactory codecs;
  private final org.apache.parquet.format.FileMetaData raw;

  /** What is done with an open file. */
  interface Work<T> {
    T run(ParquetInput in) throws IOException;
  }

  /** Opens a file for some work, and names it if it turns out to be damaged. */
  static <T> T read(Storage storage, Path path, Work<T> work) throws IOException {
    try (ParquetInput in = new ParquetInput(storage, path)) {
      return work.run(in);
    } catch (ParquetRuntimeException | EOFException e) {
      throw Footer.damaged(path, e);
    }
  }

  ParquetInput(Storage storage, Path path) throws IOException {
    raw = Footer.raw(storage, path);
    StorageFile file = new StorageFile(storage, path);
    codecs = new CodecFactory(storage.configuration(), 0);
    reader =
        new ParquetFileReader(
            file,
            HadoopReadOptions.builder(storage.configuration())
                .usePageChecksumVerification(true)
                .withCodecFactory(new ReaderCodecs(codecs))
                .build());
    length = file.getLength();
    stream = file.newStream();
    bytes = new CheckedPages(stream, length).seekable();
  }

  FlatColumns flat(int group, List<String> names) {
    return new FlatColumns(
        names.stream()
            .map(
                name ->
                    chunks(group, name).stream()
                        .findFirst()
                        .map(
                            chunk ->
                                new FlatColumn(chunk, new CheckedPages(stream, length), codecs)))
            .toList());
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  Map<String, String> metadata() {
    return reader.getFileMetaData().getKeyValueMetaData();
  }

  /** The program that wrote it. */
  @Nullable String createdBy() {
    return raw.getCreated_by();
  }

  List<BlockMetaData> groups() {
    return reader.getFooter().getBlocks();
  }

  /** A reader for each leaf of one field, in a row group that has rows. */
  List<ColumnReader> read(int group, Type field) {
    PageReadStore pages = pages(group, field);
    return alone(field).getColumns().stream()
        .<ColumnReader>map(
            leaf ->
                new ColumnReaderImpl(
                    leaf, pages.getPageReader(leaf), new PrimitiveConverter() {}, null))
        .toList();
  }

  private PageReadStore pages(int group, Type field) {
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
  ChunkStyle style(int group, String field) {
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
      stream.close();
    }
  }
}
