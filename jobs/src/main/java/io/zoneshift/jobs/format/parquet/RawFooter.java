package io.zoneshift.jobs.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Storage;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A footer as it is stored, since Parquet's library drops or fails on what it doesn't know. Only
 * newer libraries know the geospatial types, so we keep them apart, and every library sees bytes.
 *
 * @param plain the footer without those types
 * @param start its place in the file
 * @param types by the names of their columns
 * @param whole every field of the footer, if it has such types
 */
record RawFooter(
    FileMetaData plain, long start, Map<String, GeospatialType> types, ThriftStruct whole) {
  /** The footer's length and the signature, with which a file ends. */
  static final int TAIL_BYTES = 8;

  // The numbers of fields in parquet.thrift.
  private static final int SCHEMA = 2;
  private static final int LOGICAL_TYPE = 10;
  private static final int ROW_GROUPS = 4;
  private static final int CHUNKS = 1;
  private static final int CHUNK_METADATA = 3;
  private static final int GEOSPATIAL_STATISTICS = 17;

  static RawFooter read(Storage storage, Path path) throws IOException {
    StorageFile file = new StorageFile(storage, path);
    long length = file.getLength();
    try (SeekableInputStream in = file.newStream()) {
      in.seek(Math.max(0, length - TAIL_BYTES));
      byte[] tail = in.readNBytes(TAIL_BYTES);
      String signature = tail.length < TAIL_BYTES ? "" : new String(tail, 4, 4, US_ASCII);
      if (signature.equals("PARE")) {
        throw encrypted(path);
      }
      int size = signature.equals("PAR1") ? lengthIn(tail) : 0;
      if (size <= 0 || size > length - TAIL_BYTES) {
        throw new IOException(
            "it has " + Words.counted(length, "byte") + ", which do not end in a footer");
      }
      long start = length - TAIL_BYTES - size;
      in.seek(start);
      FileMetaData plain = Util.readFileMetaData(new BufferedInputStream(in));
      if (plain.isSetEncryption_algorithm()) {
        throw encrypted(path);
      }
      if (plain.getSchema().stream().noneMatch(RawFooter::mayBeGeospatial)) {
        return new RawFooter(plain, start, Map.of(), new ThriftStruct());
      }
      in.seek(start);
      ThriftStruct whole = ThriftStruct.parse(in.readNBytes(size));
      return new RawFooter(plain, start, takeTypes(plain, whole), whole);
    }
  }

  /** The length of the footer in some bytes that end a file. */
  static int lengthIn(byte[] ending) {
    return ByteBuffer.wrap(ending)
        .order(ByteOrder.LITTLE_ENDIAN)
        .getInt(ending.length - TAIL_BYTES);
  }

  private static JobException encrypted(Path path) {
    return JobException.refused(
        Storage.show(path)
            + " is encrypted, whole or in some columns, and Zoneshift has no keys. Decrypt it"
            + " first.");
  }

  static boolean mayBeGeospatial(SchemaElement element) {
    return element.getType() == Type.BYTE_ARRAY
        && element.isSetLogicalType()
        && String.valueOf(element.getLogicalType().getSetField()).matches("null|GEO.*");
  }

  private static Map<String, GeospatialType> takeTypes(FileMetaData plain, ThriftStruct whole) {
    Map<String, GeospatialType> types = new LinkedHashMap<>();
    List<ThriftStruct> stored = whole.structs(SCHEMA);
    columnsOf(plain)
        .forEach(
            (index, element) ->
                stored
                    .get(index)
                    .struct(LOGICAL_TYPE)
                    .flatMap(GeospatialType::of)
                    .filter(type -> mayBeGeospatial(element))
                    .ifPresent(
                        type -> {
                          types.put(element.getName(), type);
                          element.unsetLogicalType();
                        }));
    return types;
  }

  /** The elements that are columns of one value a row, by their places in the schema. */
  private static Map<Integer, SchemaElement> columnsOf(FileMetaData footer) {
    Map<Integer, SchemaElement> columns = new LinkedHashMap<>();
    long nested = 0;
    for (int i = 1; i < footer.getSchemaSize(); i++) {
      SchemaElement element = footer.getSchema().get(i);
      if (nested == 0 && element.getRepetition_type() != FieldRepetitionType.REPEATED) {
        columns.put(i, element);
      }
      nested = Math.max(0, nested - 1) + element.getNum_children();
    }
    return columns;
  }

  @Nullable String value(String key) {
    return Stream.ofNullable(plain.getKey_value_metadata())
        .flatMap(List::stream)
        .filter(entry -> entry.getKey().equals(key))
        .findFirst()
        .map(KeyValue::getValue)
        .orElse(null);
  }

  /** The geospatial statistics of a chunk. */
  Optional<ThriftStruct> statistics(int group, int leaf) {
    return types.isEmpty()
        ? Optional.empty()
        : chunk(whole, group, leaf).struct(GEOSPATIAL_STATISTICS);
  }

  private static ThriftStruct chunk(ThriftStruct footer, int group, int leaf) {
    ThriftStruct chunk = footer.structs(ROW_GROUPS).get(group).structs(CHUNKS).get(leaf);
    return chunk.struct(CHUNK_METADATA).orElseThrow();
  }

  /**
   * The bytes that end a file with that footer, in which some columns get those types.
   *
   * @param statistics of those columns, for each row group
   */
  static byte[] ending(
      FileMetaData plain,
      Map<String, GeospatialType> types,
      List<Map<String, ThriftStruct>> statistics)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Util.writeFileMetaData(plain, bytes);
    if (!types.isEmpty()) {
      ThriftStruct whole = ThriftStruct.parse(bytes.toByteArray());
      List<ThriftStruct> schema = whole.structs(SCHEMA);
      columnsOf(plain)
          .forEach(
              (index, element) ->
                  Optional.ofNullable(types.get(element.getName()))
                      .ifPresent(type -> schema.get(index).put(LOGICAL_TYPE, type.logicalType())));
      for (int group = 0; group < statistics.size(); group++) {
        List<ColumnChunk> chunks = plain.getRow_groups().get(group).getColumns();
        for (int leaf = 0; leaf < chunks.size(); leaf++) {
          ThriftStruct own = statistics.get(group).get(columnOf(chunks.get(leaf)));
          if (own != null) {
            chunk(whole, group, leaf).put(GEOSPATIAL_STATISTICS, own);
          }
        }
      }
      bytes.reset();
      bytes.write(whole.toBytes());
    }
    BytesUtils.writeIntLittleEndian(bytes, bytes.size());
    bytes.write(ParquetFileWriter.MAGIC);
    return bytes.toByteArray();
  }

  static String columnOf(ColumnChunk chunk) {
    return chunk.getMeta_data().getPath_in_schema().get(0);
  }

  /** Its file as Parquet's reader is to see it. */
  org.apache.parquet.io.InputFile forLibrary(StorageFile file) throws IOException {
    return types.isEmpty() ? file : new MaskedFile(file, start, ending(plain, Map.of(), List.of()));
  }
}
