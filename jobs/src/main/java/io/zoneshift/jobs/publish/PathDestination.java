package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;

/** A file or a directory, replaced by renaming. */
public record PathDestination(
    Storage storage, OutputSpec spec, Path anchor, boolean singleFile, Inventory.RowCounter counter)
    implements Destination {
  /** A link is followed, so that the file it leads to is replaced and the link stays. */
  public static PathDestination of(
      Storage storage, OutputSpec spec, boolean singleFile, Inventory.RowCounter counter)
      throws IOException {
    String text = spec.name();
    Path path = Storage.real(storage.resolve("--output", text));
    if (path.isRoot()) {
      throw JobException.usage(
          "--output " + text + " is the root of a file system. Name a path below it.");
    }
    for (Path above = path.getParent(); above != null; above = above.getParent()) {
      Optional<FileStatus> status = storage.status(above);
      if (status.filter(FileStatus::isFile).isPresent()) {
        throw JobException.usage(
            "--output " + text + " can't be created, as " + Storage.show(above) + " is a file.");
      }
      if (status.isPresent()) {
        break;
      }
    }
    return new PathDestination(storage, spec, path, singleFile, counter);
  }

  @Override
  public String shown() {
    return Storage.show(anchor);
  }

  @Override
  public void requireApartFrom(Source source) throws IOException {
    source.requireApart(storage, anchor, "--output " + shown());
  }

  @Override
  public void requireReplaceable() throws IOException {
    Optional<FileStatus> existing = storage.status(anchor);
    if (existing.isEmpty()) {
      return;
    }
    boolean directory = existing.get().isDirectory();
    if (directory && storage.isEncryptionRoot(existing.get())) {
      throw JobException.usage(
          "--output %s is the root of an encryption zone. Its replacement would be written outside the zone, and stay there. Name a path below it."
              .formatted(shown()));
    }
    // An empty directory holds nothing to lose, and is often made ready beforehand.
    if (!singleFile && storage.isVacant(anchor)) {
      return;
    }
    if (!storage.isEmptyFile(existing.get())) {
      new Inventory(storage, outsideReport(), counter).requireOurs(existing.get());
    }
    Destination.requireOverwrite(spec.overwrite(), shown());
    if (Storage.isObjectStore(anchor) && (directory || !singleFile)) {
      throw JobException.usage(
          "--output "
              + shown()
              + " is on an object store, where a rename is a copy and a directory can't be replaced"
              + " safely. Write to a new path, or to table:NAME.");
    }
  }

  @Override
  public void publish(Workspace workspace, StructType columns, JobResult result)
      throws IOException {
    workspace.report().write(result);
    ReportFolder inside = ReportFolder.inside(storage, workspace.data());
    if (travelsInside()) {
      storage.rename(workspace.report().path(), inside.path());
    } else if (!singleFile) {
      // The manifest marks the directory as ours, wherever the rest of the report goes.
      inside.write(result);
    }
    workspace.publish(travelsInside() ? null : outsideReport());
  }

  private boolean travelsInside() {
    return !singleFile && spec.report() == null;
  }

  @Override
  public ReportFolder report() throws IOException {
    return travelsInside() ? ReportFolder.inside(storage, anchor) : outsideReport();
  }
}
