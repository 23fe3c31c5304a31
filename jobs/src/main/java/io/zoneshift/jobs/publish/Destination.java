package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.WrittenFile;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Checks and replaces the place where an output is published: a path or a table. */
public interface Destination {
  Storage storage();

  OutputSpec spec();

  /** For messages and the manifest. */
  String shown();

  /** The path beside which the run works, and leaves its report by default. */
  Path anchor();

  /** Whether the staged files are only the way into it, as for a table. */
  default boolean consumesFiles() {
    return false;
  }

  /** Refuses an output that is, contains or lies inside the input. */
  void requireApartFrom(Source source) throws IOException;

  /** Refuses to replace what must not be replaced, or can't be replaced safely. */
  void requireReplaceable() throws IOException;

  /** Refuses to replace something with an output of these columns, or says what that will do. */
  Optional<String> requireRoomFor(StructType columns) throws IOException;

  /** The manifest of the run whose output is there now; empty if there is none of ours. */
  Optional<Manifest> published() throws IOException;

  /**
   * The files of a staged output, by their names here; null where it only passes their rows on.
   *
   * @param crc32c of a single file, if that is known
   */
  default @Nullable List<WrittenFile> filesOf(Path staged, @Nullable Long crc32c)
      throws IOException {
    return null;
  }

  /** Publishes the proved output in the workspace, with its report. */
  void publish(Workspace workspace, StructType columns, JobResult result) throws IOException;

  /** Where the report of a published run is. */
  default ReportFolder report() throws IOException {
    return outsideReport();
  }

  /** Where the report goes if it can't travel inside a published directory. */
  default ReportFolder outsideReport() throws IOException {
    String chosen = spec().report();
    if (chosen == null) {
      return ReportFolder.beside(storage(), anchor());
    }
    Path path = Storage.real(storage().resolve("--report", chosen));
    if (storage().overlap(anchor(), path)) {
      throw JobException.usage(
          "--report "
              + chosen
              + " is, contains or lies inside the output. Choose a path apart from it.");
    }
    return new ReportFolder(storage(), path);
  }

  /** Refuses an existing output unless the user asked to replace it. */
  static void requireOverwrite(boolean overwrite, String shown) {
    if (!overwrite) {
      throw JobException.usage("--output " + shown + " exists. To replace it add --overwrite.");
    }
  }
}
