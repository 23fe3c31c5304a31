package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.SeekableInputStream;

/** A file of a {@link Storage}, as Parquet's reader wants it. */
record StorageFile(Storage storage, Path path) implements org.apache.parquet.io.InputFile {
  @Override
  public long getLength() throws IOException {
    return storage.fileSystem(path).getFileStatus(path).getLen();
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    return HadoopStreams.wrap(storage.open(path));
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
