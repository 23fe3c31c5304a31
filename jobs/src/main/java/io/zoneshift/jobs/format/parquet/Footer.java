package io.zoneshift.jobs.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Storage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a Parquet file says of itself.
 *
 * @param sparkSchema the copy that Spark keeps, as JSON
 * @param groupBytes the stored size of each row group
 * @param geo GeoParquet's metadata
 * @param splitsBytes whether it has the byte-stream-split encoding
 */
record Footer(
    StoredSchema schema,
    @Nullable String sparkSchema,
    long rows,
    List<Long> groupBytes,
    @Nullable String geo,
    boolean splitsBytes)
    implements Serializable {
  /** The key of the schema that Spark keeps beside Parquet's. */
  static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /** GeoParquet's key. */
  static final String GEO = "geo";

  /** The footer's length and the signature, with which a file ends. */
  static final int TAIL_BYTES = 8;

  /** Refuses a file that is damaged, or that uses a part of the format which we can't keep. */
  static Footer read(Storage storage, Path path) {
    try {
      FileMetaData raw = raw(storage, path);
      raw.getSchema().forEach(element -> requireKnownType(path, element));
      List<ColumnMetaData> chunks = raw.getRow_groups().stream().flatMap(Footer::chunks).toList();
      chunks.forEach(chunk -> requireKnownCodec(storage, path, chunk));
      return new Footer(
          // Parsed here, so that a schema which makes no sense is this file's fault.
          StoredSchema.of(new StoredSchema(raw.getSchema()).type()),
          value(raw, SPARK_SCHEMA),
          raw.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum(),
          raw.getRow_groups().stream()
              .map(group -> chunks(group).mapToLong(ColumnMetaData::getTotal_compressed_size).sum())
              .toList(),
          value(raw, GEO),
          chunks.stream()
              .anyMatch(chunk -> chunk.getEncodings().contains(Encoding.BYTE_STREAM_SPLIT)));
    } catch (JobException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw damaged(path, e);
    }
  }

  static JobException damaged(Path path, Exception cause) {
    return JobException.refused(
        Storage.show(path)
            + " is truncated, damaged or not Parquet: "
            + JobException.rootMessage(cause),
        cause);
  }

  /** The footer as it is stored, since Parquet's library drops or fails on what it doesn't know. */
  static FileMetaData raw(Storage storage, Path path) throws IOException {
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
      in.seek(length - TAIL_BYTES - size);
      FileMetaData raw = Util.readFileMetaData(new BufferedInputStream(in));
      if (raw.isSetEncryption_algorithm()) {
        throw encrypted(path);
      }
      return raw;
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

  private static Stream<ColumnMetaData> chunks(RowGroup group) {
    return group.getColumns().stream().map(ColumnChunk::getMeta_data);
  }

  private static @Nullable String value(FileMetaData raw, String key) {
    return Stream.ofNullable(raw.getKey_value_metadata())
        .flatMap(List::stream)
        .filter(entry -> entry.getKey().equals(key))
        .findFirst()
        .map(KeyValue::getValue)
        .orElse(null);
  }

  /** Spark 3.5's library has no name for these types, so they are told by how they are stored. */
  private static void requireKnownType(Path path, SchemaElement element) {
    String name =
        element.isSetLogicalType() ? String.valueOf(element.getLogicalType().getSetField()) : "";
    if (!name.matches("null|GEO.*|FLOAT16|VARIANT")) {
      return;
    }
    String type =
        element.getType() == Type.BYTE_ARRAY
            ? "Parquet's own GEOMETRY or GEOGRAPHY type, whose CRS Zoneshift can't rewrite. Save it"
                + " as GeoParquet 1.1 with WKB."
            : element.getType_length() == 2
                ? "the half-precision type FLOAT16, which Spark can't read. Save it as FLOAT."
                : "the type VARIANT or a newer one, which Zoneshift can't keep. Save it as JSON"
                    + " text.";
    throw JobException.refused(
        "%s: the column '%s' has %s".formatted(Storage.show(path), element.getName(), type));
  }

  private static void requireKnownCodec(Storage storage, Path path, ColumnMetaData chunk) {
    String decoder =
        CompressionCodecName.fromParquet(chunk.getCodec()).getHadoopCompressionCodecClassName();
    if (decoder != null && storage.configuration().getClassByNameOrNull(decoder) == null) {
      throw JobException.refused(
          "%s: the column '%s' is compressed with %s, for which this Spark has no codec. Save it with Snappy or Zstandard."
              .formatted(Storage.show(path), chunk.getPath_in_schema().get(0), chunk.getCodec()));
    }
  }
}
