package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.storage.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ParquetProperties;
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

  ParquetOutput(Draft draft, MessageType schema) throws IOException {
    this.draft = draft;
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
  }

  /** Adds the group's next field. */
  void add(NewField field) throws IOException {
    field.finish();
    field.pages.flushToFileWriter(writer);
  }

  /** Adds the group's next field as the bytes of another file's. */
  void copy(ParquetInput from, int group, String field) throws IOException {
    from.copy(group, field, writer, file);
  }

  void endGroup() throws IOException {
    writer.endBlock();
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
  void commit(Map<String, String> metadata, @Nullable String createdBy) throws IOException {
    file.end(writer, metadata, createdBy);
    draft.commit();
  }

  @Override
  public void close() throws IOException {
    codecs.release();
    stream.close();
    draft.close();
  }
}
