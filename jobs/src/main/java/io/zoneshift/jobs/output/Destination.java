package io.zoneshift.jobs.output;

import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Where an output is published. */
public sealed interface Destination permits PathDestination, TableDestination {
  /** For messages and the manifest. */
  String shown();

  /** The path beside which the run works, and leaves its report by default. */
  Path anchor();

  /** Refuses an output that is, contains or lies inside the input. */
  void requireApartFrom(Source source) throws IOException;

  /** Refuses to replace what must not be replaced, or can't be replaced safely. */
  void requireReplaceable(boolean overwrite) throws IOException;

  /** Refuses to replace something with an output of these columns. */
  default void requireRoomFor(StructType columns) {}

  /**
   * Publishes the verified output in the workspace, with its report.
   *
   * @param chosenReport what {@code --report} names
   */
  void publish(
      Workspace workspace,
      StructType columns,
      Manifest manifest,
      @Nullable ReportFolder chosenReport)
      throws IOException;

  /** Where the report of a published run is by default. */
  ReportFolder defaultReport();

  /** Refuses a path that is, contains or lies inside the input. */
  static void requireApart(Storage storage, Path path, String shown, Source source)
      throws IOException {
    for (Path place : source.places()) {
      if (storage.overlap(path, place)) {
        throw JobException.usage(
            shown
                + " is, contains or lies inside the input "
                + Storage.show(place)
                + ". Choose a path apart from it.");
      }
    }
  }

  /** Refuses an existing output unless the user asked to replace it. */
  static void requireOverwrite(boolean overwrite, String shown) {
    if (!overwrite) {
      throw JobException.usage("--output " + shown + " exists. To replace it add --overwrite.");
    }
  }
}
