package io.zoneshift.jobs.runtime;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The local disk on which Spark reads for {@link Storage#parquet}. Hadoop's own takes the part of a
 * name before a colon for a scheme, in these two methods.
 */
public final class LiteralDisk extends LocalFileSystem {
  @Override
  public Path getChecksumFile(Path file) {
    return Storage.checksumOf(file);
  }

  /** Takes only a pattern with no wildcard, whose special characters are escaped. */
  @Override
  public FileStatus[] globStatus(Path pattern) throws IOException {
    String path = pattern.toUri().getPath().replaceAll("\\\\(.)", "$1");
    return new FileStatus[] {getFileStatus(Storage.withPath(pattern, path))};
  }
}
