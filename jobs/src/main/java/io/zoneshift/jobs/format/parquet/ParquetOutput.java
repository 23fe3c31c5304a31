package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.storage.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** A Parquet file that a task writes, field after field. */
final class ParquetOutput implements Closeable {
  private static final int PAGE_BYTES = ParquetProperties.DEFAULT_PAGE_SIZE;

  private final Draft draft;

  private final PositionOutputStream stream;
  private final MendedFile file;
  private final ParquetFileWriter writer;
  private final CodecFactory codecs;
  private final GeoExtents extents;
  private final Map<String, GeoArrow> arrows;
  private final Map<String, GeospatialType> types;
  // The geospatial statistics of each row group, by their columns.
  private final List<Map<String, ThriftStruct>> statistics = new ArrayList<>();

  ParquetOutput(Draft draft, MessageType schema, GeoExtents extents) throws IOException {
    this.draft = draft;
    this.extents = extents;
    GeoMetadata geo = extents.geo();
    arrows = geo == null ? Map.of() : geo.arrows();
    types = geo == null ? Map.of() : geo.types();
    stream = HadoopStreams.wrap(draft.create());
    file = new MendedFile(stream);
    writer =
        new ParquetFileWriter(
            file,
            schema,
            ParquetFileWriter.Mode.OVERWRITE,
            0,
            0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            true);
    codecs = new CodecFactory(draft.storage().configuration(), PAGE_BYTES);
    writer.start();
  }

  /** Converted values hardly ever repeat, and the attempt at a dictionary is slow. */
  NewField newField(Type stored, StructField field, ChunkStyle style, boolean converted) {
    GeoArrow encoding = arrows.get(stored.getName());
    if (encoding != null) {
      return new GeoArrowWriter(stored, encoding, style, codecs);
    }
    return converted && field.dataType().equals(DataTypes.DoubleType)
        ? new DoubleWriter(stored, style, codecs)
        : new FieldWriter(stored, field, style, !converted, codecs);
  }

  /** For values that are passed on. */
  FieldWriter newCopy(Type stored, StructField field, ChunkStyle style) {
    return new FieldWriter(stored, field, style, true, codecs);
  }

  void startGroup(long rows) throws IOException {
    writer.startBlock(rows);
    statistics.add(new HashMap<>());
  }

  /** Adds the group's next field. */
  void add(NewField field) throws IOException {
    field.finish();
    field.pages.flushToFileWriter(writer);
  }

  /** Adds the group's next field as the bytes of another file's. */
  void copy(ParquetInput from, int group, String field) throws IOException {
    from.copy(group, field, writer, file);
    if (types.containsKey(field)) {
      from.geospatialStatistics(group, field).ifPresent(own -> groupStatistics().put(field, own));
    }
  }

  private Map<String, ThriftStruct> groupStatistics() {
    return statistics.get(statistics.size() - 1);
  }

  void endGroup() throws IOException {
    writer.endBlock();
    extents
        .endGroup()
        .forEach(
            (name, extent) ->
                Optional.ofNullable(types.get(name))
                    .ifPresent(
                        type -> groupStatistics().putIfAbsent(name, type.statistics(extent))));
  }

  /** Adds a whole group. */
  void addGroup(long rows, List<NewField> fields) throws IOException {
    startGroup(rows);
    for (NewField field : fields) {
      add(field);
    }
    endGroup();
  }

  /** Names the writer of the values that were passed on, by which readers interpret INT96 times. */
  void end(Map<String, String> metadata, @Nullable String createdBy) throws IOException {
    FileMetaData footer = file.takeFooter(writer, extents.stamp(metadata)).setCreated_by(createdBy);
    footer.getRow_groups().stream()
        .flatMap(group -> group.getColumns().stream())
        .filter(chunk -> types.containsKey(RawFooter.columnOf(chunk)))
        .forEach(ParquetOutput::dropBounds);
    stream.write(RawFooter.ending(footer, types, statistics));
    stream.close();
  }

  /** Geometries have no order, so Parquet's own type has no least and greatest value. */
  private static void dropBounds(ColumnChunk chunk) {
    chunk.unsetColumn_index_offset();
    chunk.unsetColumn_index_length();
    Statistics old = chunk.getMeta_data().getStatistics();
    boolean counted = old != null && old.isSetNull_count();
    chunk
        .getMeta_data()
        .setStatistics(counted ? new Statistics().setNull_count(old.getNull_count()) : null);
  }

  /** Once it has ended. */
  void commit() throws IOException {
    draft.commit();
  }

  @Override
  public void close() throws IOException {
    codecs.release();
    stream.close();
    draft.close();
  }
}
