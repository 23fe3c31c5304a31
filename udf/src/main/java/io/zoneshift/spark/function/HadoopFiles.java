package io.zoneshift.spark.function;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.spark.catalyst.SessionAccess;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Reads {@code @FILE} definitions through Hadoop, so that a driver anywhere can reach them. */
public record HadoopFiles(Supplier<Configuration> configuration) implements DefinitionFiles {
  /** The Spark setting that names a site file. */
  public static final String SITE_SETTING = "spark.zoneshift.crsFile";

  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/");

  /** Those of the active session, with its site file. */
  static DefinitionFiles ofSession() {
    SparkSession spark = SparkSession.active();
    DefinitionFiles files = new HadoopFiles(() -> SessionAccess.hadoopConfiguration(spark));
    String site = spark.conf().get(SITE_SETTING, "");
    return site.isEmpty() ? files : files.withSiteFile(site);
  }

  /**
   * A path as a user types it. Only a colon before a slash ends a scheme, so 10:00.csv is a name.
   */
  public static Path path(String text) {
    return text.isEmpty() || SCHEME.matcher(text).lookingAt()
        ? new Path(text)
        : new Path(null, null, text);
  }

  /**
   * A local disk is used raw, so that no checksum file appears beside a user's file and goes stale.
   */
  public static FileSystem fileSystem(Path path, Configuration configuration) throws IOException {
    FileSystem system = path.getFileSystem(configuration);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  @Override
  public InputStream open(String path) throws IOException {
    try {
      Path file = path(path);
      return fileSystem(file, configuration.get()).open(file);
    } catch (IllegalArgumentException e) {
      throw new IOException("not a path", e);
    }
  }
}
