package io.zoneshift.jobs.format.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/**
 * A file for Parquet's writer, whose footer is mended on its way out. That writer describes a
 * copied chunk wrongly: an absent count of NULLs becomes -1, and DuckDB's dictionaries are lost.
 */
final class MendedFile extends PositionOutputStream implements OutputFile {
  private final PositionOutputStream file;
  // The true descriptions, by where their chunks start.
  private final Map<Long, ColumnMetaData> copied = new HashMap<>();
  private final ByteArrayOutputStream ending = new ByteArrayOutputStream();
  private OutputStream target;

  MendedFile(PositionOutputStream file) {
    this.file = file;
    target = file;
  }

  /** Notes that the next bytes are a chunk, which started there in a file that described it so. */
  void expect(ColumnMetaData original, long originalStart) throws IOException {
    long shift = getPos() - originalStart;
    ColumnMetaData moved = original.deepCopy();
    moved.setData_page_offset(original.getData_page_offset() + shift);
    if (original.getDictionary_page_offset() > 0) {
      moved.setDictionary_page_offset(original.getDictionary_page_offset() + shift);
    } else {
      moved.unsetDictionary_page_offset();
    }
    moved.unsetIndex_page_offset();
    if (moved.isSetStatistics() && moved.getStatistics().getNull_count() < 0) {
      moved.getStatistics().unsetNull_count();
    }
    copied.put(getPos(), moved);
  }

  /** Lets the writer end the file, stores all of that but the footer, and gives that mended. */
  FileMetaData takeFooter(ParquetFileWriter writer, Map<String, String> metadata)
      throws IOException {
    target = ending;
    writer.end(metadata);
    byte[] bytes = ending.toByteArray();
    int length = RawFooter.lengthIn(bytes);
    int start = bytes.length - RawFooter.TAIL_BYTES - length;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, start, length));
    mend(footer);
    file.write(bytes, 0, start);
    return footer;
  }

  private void mend(FileMetaData footer) {
    List<ColumnChunk> chunks =
        footer.getRow_groups().stream().flatMap(group -> group.getColumns().stream()).toList();
    // DataFusion refuses a file in which only some chunks have a page index.
    boolean indexed = chunks.stream().allMatch(ColumnChunk::isSetOffset_index_offset);
    long start = ParquetFileWriter.MAGIC.length;
    for (ColumnChunk chunk : chunks) {
      ColumnMetaData written = chunk.getMeta_data();
      ColumnMetaData original = copied.get(start);
      if (original != null) {
        original.setBloom_filter_offset(written.getBloom_filter_offset());
        original.setBloom_filter_offsetIsSet(written.getBloom_filter_offset() > 0);
        chunk.setMeta_data(original);
      }
      if (!indexed) {
        chunk.unsetOffset_index_offset();
        chunk.unsetOffset_index_length();
        chunk.unsetColumn_index_offset();
        chunk.unsetColumn_index_length();
      }
      start += written.getTotal_compressed_size();
    }
  }

  @Override
  public long getPos() throws IOException {
    return file.getPos() + ending.size();
  }

  @Override
  public void write(int value) throws IOException {
    target.write(value);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    target.write(bytes, offset, length);
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
