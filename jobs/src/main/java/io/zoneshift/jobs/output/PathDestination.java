package io.zoneshift.jobs.output;

import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A file or a directory, replaced by renaming. */
public record PathDestination(Storage storage, Path anchor, boolean singleFile, Inventory inventory)
    implements Destination {
  /** A link is followed, so that the file it leads to is replaced and the link stays. */
  public static PathDestination of(
      Storage storage, String text, boolean singleFile, Inventory inventory) throws IOException {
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
    return new PathDestination(storage, path, singleFile, inventory);
  }

  @Override
  public String shown() {
    return Storage.show(anchor);
  }

  @Override
  public void requireApartFrom(Source source) throws IOException {
    Destination.requireApart(storage, anchor, "--output " + shown(), source);
  }

  @Override
  public void requireReplaceable(boolean overwrite) throws IOException {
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
      inventory.requireOurs(existing.get());
    }
    Destination.requireOverwrite(overwrite, shown());
    if (Storage.isObjectStore(anchor) && (directory || !singleFile)) {
      throw JobException.usage(
          "--output "
              + shown()
              + " is on an object store, where a rename is a copy and a directory can't be replaced"
              + " safely. Write to a new path, or to table:NAME.");
    }
  }

  @Override
  public void publish(
      Workspace workspace,
      StructType columns,
      Manifest manifest,
      @Nullable ReportFolder chosenReport)
      throws IOException {
    manifest.recordFiles(inventory.list(workspace.data(), anchor.getName()));
    workspace.report().write(manifest);
    if (singleFile) {
      workspace.publish(chosenReport == null ? defaultReport() : chosenReport);
      return;
    }
    ReportFolder inside = ReportFolder.inside(storage, workspace.data());
    if (chosenReport == null) {
      storage.rename(workspace.report().path(), inside.path());
    } else {
      // The manifest marks the directory as ours, wherever the rest of the report goes.
      inside.write(manifest);
    }
    workspace.publish(chosenReport);
  }

  @Override
  public ReportFolder defaultReport() {
    return singleFile ? ReportFolder.beside(storage, anchor) : ReportFolder.inside(storage, anchor);
  }
}
