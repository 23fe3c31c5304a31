package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Where an input is: what can be known of it before it is read. */
public sealed interface Source permits FileSource, TableSource {
  /** What marks the name of a catalog table. */
  String TABLE_PREFIX = "table:";

  /** Finds what a flag names. */
  static Source find(
      Cluster cluster, Storage storage, String flag, String text, TextOptions options)
      throws IOException {
    return text.startsWith(TABLE_PREFIX)
        ? TableSource.find(
            new Table(cluster.session(), text.substring(TABLE_PREFIX.length())), flag)
        : FileSource.find(storage, flag, text, options);
  }

  /** Whether a path overlaps the place where an input was sought, found or not. */
  static boolean mayOverlap(Storage storage, String flag, @Nullable String text, Path other)
      throws IOException {
    return text != null
        && !text.isBlank()
        && !text.startsWith(TABLE_PREFIX)
        && storage.overlap(other, Glob.of(storage, storage.resolve(flag, text)).base());
  }

  /** The files and directories that hold it. */
  List<Path> places();

  /** The manifest of the run that wrote it, if one did. */
  Optional<Manifest> manifest() throws IOException;

  /** What its first file says of its geometry, read without Spark. */
  default Optional<GeoMetadata> geo() throws IOException {
    return Optional.empty();
  }

  Input read(SparkSession spark, Consumer<String> warnings) throws IOException;

  /** Names the file in a failure that came from reading one; any other failure is passed on. */
  JobException explain(Throwable failure);
}
