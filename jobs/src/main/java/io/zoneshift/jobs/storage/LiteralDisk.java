package io.zoneshift.jobs.storage;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Lets Spark read local Parquet files whatever their names hold. Hadoop's own disk takes the part
 * of a name before a colon for a scheme, in the two methods that this one overrides.
 */
public final class LiteralDisk extends LocalFileSystem {
  private static final Pattern GLOB_CHARACTER = Pattern.compile("[\\\\*?\\[\\]{}]");

  /** Has Spark read Parquet files or directories, whatever characters their paths hold. */
  public static Dataset<Row> parquet(DataFrameReader reader, List<Path> paths) {
    // With globs off, Spark reads every path once for each that looks like one. So several paths
    // go as escaped patterns.
    boolean asPatterns = paths.size() > 1;
    return reader
        .option("__globPaths__", asPatterns)
        .option("fs.file.impl", LiteralDisk.class.getName())
        .option("fs.file.impl.disable.cache", true)
        .parquet(
            paths.stream()
                .map(path -> (asPatterns ? escaped(path) : path).toString())
                .toArray(String[]::new));
  }

  private static Path escaped(Path path) {
    return Storage.withPath(
        path, GLOB_CHARACTER.matcher(path.toUri().getPath()).replaceAll("\\\\$0"));
  }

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
