package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Holds the schema, the sizes and the geometry metadata from a Parquet file's footer.
 *
 * @param sparkSchema the copy that Spark keeps, as JSON
 * @param groupBytes the stored size of each row group
 * @param geo null if it has no geometry
 * @param splitsBytes whether it has the byte-stream-split encoding
 */
record Footer(
    StoredSchema schema,
    @Nullable String sparkSchema,
    long rows,
    List<Long> groupBytes,
    @Nullable GeoMetadata geo,
    boolean splitsBytes)
    implements Serializable {
  /** The key of the schema that Spark keeps beside Parquet's. */
  static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

  /** GeoParquet's key. */
  static final String GEO = "geo";

  /** Refuses a file that is damaged, or that uses a part of the format which we can't keep. */
  static Footer read(Storage storage, Path path) {
    try {
      RawFooter stored = RawFooter.read(storage, path);
      FileMetaData raw = stored.plain();
      raw.getSchema().forEach(element -> requireKnownType(path, element));
      List<ColumnMetaData> chunks = raw.getRow_groups().stream().flatMap(Footer::chunks).toList();
      chunks.forEach(chunk -> requireKnownCodec(storage, path, chunk));
      // Parsed here, so that a schema which makes no sense is this file's fault.
      MessageType schema = new StoredSchema(raw.getSchema()).type();
      return new Footer(
          StoredSchema.of(schema),
          stored.value(SPARK_SCHEMA),
          raw.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum(),
          raw.getRow_groups().stream()
              .map(group -> chunks(group).mapToLong(ColumnMetaData::getTotal_compressed_size).sum())
              .toList(),
          new StoredGeometries(stored, schema, Storage.show(path)).read(),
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

  private static Stream<ColumnMetaData> chunks(RowGroup group) {
    return group.getColumns().stream().map(ColumnChunk::getMeta_data);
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
            ? "geometries inside a list, a map or a struct, or a type that is newer than Zoneshift."
                + " Save each geometry in a column of its own."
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
