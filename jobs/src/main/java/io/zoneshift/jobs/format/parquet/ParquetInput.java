package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.catalyst.SparkValues;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.format.ColumnChunk;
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
import org.apache.spark.sql.types.StructField;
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
  private final RawFooter raw;
  private final Map<String, GeoArrow> arrows;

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
    raw = RawFooter.read(storage, path);
    StorageFile file = new StorageFile(storage, path);
    codecs = new CodecFactory(storage.configuration(), 0);
    reader =
        new ParquetFileReader(
            raw.forLibrary(file),
            HadoopReadOptions.builder(storage.configuration())
                .usePageChecksumVerification(true)
                .withCodecFactory(new ReaderCodecs(codecs))
                .build());
    GeoMetadata geo = new StoredGeometries(raw, schema(), Storage.show(path)).read();
    arrows = geo == null ? Map.of() : geo.arrows();
    length = file.getLength();
    stream = file.newStream();
    bytes = new CheckedPages(stream, length).seekable();
  }

  FlatColumns flat(int group, List<String> names) {
    return new FlatColumns(names.stream().map(name -> decoder(group, name)).toList());
  }

  /** For a flat column, or one of GeoArrow; empty if the row group has no values of it. */
  Optional<ColumnDecoder> decoder(int group, String name) {
    GeoArrow encoding = arrows.get(name);
    if (encoding != null && groups().get(group).getRowCount() > 0) {
      Type field = schema().getType(name);
      long values = chunks(group, name).get(0).getValueCount();
      return Optional.of(
          ColumnDecoder.of(
              () -> new GeoArrowReader(encoding, field, read(group, field), values)::next));
    }
    return chunks(group, name).stream()
        .findFirst()
        .map(chunk -> new FlatColumn(chunk, new CheckedPages(stream, length), codecs));
  }

  /** For any other column of a row group that has rows, which Spark reads as that field. */
  ColumnDecoder sparkDecoder(int group, Type stored, StructField field) {
    return ColumnDecoder.of(
        () ->
            SparkValues.decoder(
                field, ParquetColumns.bare(stored), metadata(), pages(group, stored)));
  }

  Optional<ThriftStruct> geospatialStatistics(int group, String field) {
    List<ColumnChunk> chunks = raw.plain().getRow_groups().get(group).getColumns();
    return raw.statistics(group, chunks.stream().map(RawFooter::columnOf).toList().indexOf(field));
  }

  MessageType schema() {
    return reader.getFileMetaData().getSchema();
  }

  Map<String, String> metadata() {
    return reader.getFileMetaData().getKeyValueMetaData();
  }

  /** The program that wrote it. */
  @Nullable String createdBy() {
    return raw.plain().getCreated_by();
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
            raw.plain().getRow_groups().get(group).getColumns().get(leaf).getMeta_data(),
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
