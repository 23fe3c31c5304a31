package io.zoneshift.jobs.parquet;

import io.zoneshift.jobs.runtime.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file that a task writes, field after field. It appears under its name only when whole,
 * so that any attempt of the task may be the one that counts.
 */
public final class ParquetOutput implements Closeable {
  private static final int PAGE_BYTES = ParquetProperties.DEFAULT_PAGE_SIZE;

  private final Storage storage;
  private final Path draft;
  private final Path path;
  private final PositionOutputStream stream;
  private final MendedFile file;
  private final ParquetFileWriter writer;
  private final CodecFactory codecs;

  /** The draft lies in a scratch directory on the same file system. */
  public ParquetOutput(Storage storage, Path scratch, Path path, MessageType schema)
      throws IOException {
    this.storage = storage;
    this.path = path;
    draft = new Path(scratch, UUID.randomUUID() + ".draft");
    stream = HadoopStreams.wrap(storage.fileSystem(draft).create(draft, true, PAGE_BYTES));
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
    codecs = new CodecFactory(storage.configuration(), PAGE_BYTES);
    writer.start();
  }

  public FieldWriter newField(Type field, ChunkStyle style) {
    return new FieldWriter(field, style, codecs);
  }

  public DoubleWriter newDoubles(Type field, ChunkStyle style) {
    return new DoubleWriter(field, style, codecs);
  }

  public void startGroup(long rows) throws IOException {
    writer.startBlock(rows);
  }

  /** Adds the group's next field. */
  public void add(NewField field) throws IOException {
    field.finish();
    field.pages.flushToFileWriter(writer);
  }

  /** Adds the group's next field as the bytes of another file's. */
  public void copy(ParquetInput from, int group, String field) throws IOException {
    from.copy(group, field, writer, file);
  }

  public void endGroup() throws IOException {
    writer.endBlock();
  }

  /** Adds a whole group. */
  public void addGroup(long rows, List<FieldWriter> fields) throws IOException {
    startGroup(rows);
    for (FieldWriter field : fields) {
      add(field);
    }
    endGroup();
  }

  public void commit(Map<String, String> metadata) throws IOException {
    commit(metadata, org.apache.parquet.Version.FULL_VERSION);
  }

  /** Names the writer of the values that were passed on, by which readers interpret INT96 times. */
  public void commit(Map<String, String> metadata, @Nullable String createdBy) throws IOException {
    file.end(writer, metadata, createdBy);
    storage.fileSystem(path).mkdirs(path.getParent());
    if (!storage.exists(path)) {
      storage.rename(draft, path);
    }
  }

  @Override
  public void close() throws IOException {
    codecs.release();
    stream.close();
    storage.delete(draft);
  }
}
