package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.WrittenFile;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Publishes to a file or a directory, which it replaces by renaming. */
public record PathDestination(
    Storage storage,
    OutputSpec spec,
    Path anchor,
    boolean singleFile,
    Companions companions,
    Inventory.OutputReader reader)
    implements Destination {
  /** A link is followed, so that the file it leads to is replaced and the link stays. */
  public static PathDestination of(
      Storage storage,
      OutputSpec spec,
      boolean singleFile,
      Companions companions,
      Inventory.OutputReader reader)
      throws IOException {
    String text = spec.name();
    Path path = Storage.real(storage.resolve("--output", text));
    if (path.isRoot()) {
      throw JobException.usage(
          "--output " + text + " is the root of a file system. Name a path below it.");
    }
    JobException.requireUsage(
        spec.history() == null || !Storage.isObjectStore(path),
        "--history moves old outputs aside, and on an object store that would be a copy. Write to table:NAME, which keeps its own.");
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
    return new PathDestination(storage, spec, path, singleFile, companions, reader);
  }

  @Override
  public String shown() {
    return Storage.show(anchor);
  }

  @Override
  public void requireApartFrom(Source source) throws IOException {
    source.requireApart(storage, anchor, "--output " + shown());
    if (spec.history() != null) {
      source.requireApart(
          storage, new History(storage, anchor).folder(), "The history, which --history prunes,");
    }
  }

  @Override
  public void requireReplaceable() throws IOException {
    if (spec.history() != null) {
      // The output that is replaced takes one of the places.
      for (History.EarlierOutput old :
          new History(storage, anchor).beyond(Math.max(0, spec.history() - 1))) {
        requireOnlyOurs(old);
      }
    }
    Inventory inventory = new Inventory(storage, outsideReport(), reader);
    inventory.requireOurCompanions(anchor, companions);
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
    Destination.requireOverwrite(spec.overwrite(), shown());
    if (Storage.isObjectStore(anchor)
        && (directory || !singleFile || !companions.equals(Companions.NONE))) {
      throw JobException.usage(
          "--output "
              + shown()
              + " is on an object store, where a rename is a copy and several files can't be replaced"
              + " safely. Write to a new path, or to table:NAME.");
    }
  }

  @Override
  public List<WrittenFile> filesOf(Path staged, @Nullable Long crc32c) throws IOException {
    return Inventory.list(
        storage, staged, anchor, companions, crc32c, "same".equals(spec.format()));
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
    String kept = spec.history() == null ? null : stageForHistory(workspace, false);
    workspace.publish(
        new RunFolder.Swap(workspace.data(), companions, kept, spec.history()),
        travelsInside() ? null : outsideReport());
  }

  /**
   * Puts a kept output back, keeps the one that it displaces, and gives the manifest of the former.
   */
  public Manifest rollBack(@Nullable String runId, Consumer<String> warnings) throws IOException {
    History history = new History(storage, anchor);
    try (Workspace workspace = Workspace.open(storage, anchor, spec.lease(), warnings)) {
      JobException.requireUsage(
          runId == null || published().filter(own -> own.runId().equalsIgnoreCase(runId)).isEmpty(),
          "Run " + runId + " is the published one already.");
      History.EarlierOutput kept = history.choose(runId);
      Optional<Manifest> manifest = ReportFolder.publisherOf(storage, kept.path());
      JobException.requireUsage(
          manifest.isPresent() && Inventory.isWhole(storage, kept.path(), manifest.get()),
          "Run %s is no longer whole in %s. Choose another with --run."
              .formatted(kept.runId(), Storage.show(kept.path())));
      requireOnlyOurs(kept);
      requireReplaceable();
      outsideReport().requireReplaceable();
      ReportFolder report = ReportFolder.beside(storage, kept.path());
      report.copyTo(workspace.report());
      workspace.publish(
          new RunFolder.Swap(kept.path(), companions, stageForHistory(workspace, true), null),
          report.manifest().isPresent() ? outsideReport() : null);
      return manifest.orElseThrow();
    }
  }

  /**
   * Stages the report of the published output beside its place in the history, and gives the name
   * of that.
   */
  private @Nullable String stageForHistory(Workspace workspace, boolean withdrawn)
      throws IOException {
    Optional<Manifest> run = published();
    if (run.isEmpty()) {
      return null;
    }
    storage.fileSystem(anchor).mkdirs(workspace.kept());
    for (ReportFolder outside : List.of(ReportFolder.beside(storage, anchor), outsideReport())) {
      Optional<ReportFolder> report = outside.lastPublished();
      if (report.isPresent()
          && report.get().manifest().map(Manifest::runId).equals(run.map(Manifest::runId))) {
        report
            .get()
            .copyTo(
                ReportFolder.beside(storage, Storage.child(workspace.kept(), anchor.getName())));
      }
    }
    return History.folderName(run.get(), withdrawn);
  }

  @Override
  public Optional<Manifest> published() throws IOException {
    Optional<FileStatus> status = storage.status(anchor);
    if (status.isEmpty() || storage.isEmptyFile(status.get())) {
      return Optional.empty();
    }
    Optional<Manifest> named =
        status.get().isFile()
            ? outsideReport()
                .publishedManifest()
                .filter(run -> run.isOfOutputNamed(anchor.getName()))
            : Optional.empty();
    return named.isPresent() ? named : ReportFolder.publisherOf(storage, anchor);
  }

  /** A directory's name has the type that a reader sees in it. */
  @Override
  public Optional<String> requireRoomFor(StructType columns) throws IOException {
    Optional<Manifest> run = published();
    if (run.isEmpty() || spec.allowNewColumns() || run.get().outputRows() == 0) {
      return Optional.empty();
    }
    Map<String, String> types = run.get().columns();
    List<String> untyped = List.of();
    if (types.isEmpty()) {
      Optional<Layer> old = openUnlisted();
      types = ColumnChanges.typesOf(old.map(Layer::schema).orElse(columns));
      untyped = InputFile.partitionColumns(old.map(Layer::files).orElse(List.of()));
    }
    List<String> directories = untyped;
    ColumnChanges.requireAllowed(
        ColumnChanges.between(types, columns, (name, type) -> directories.contains(name)), this);
    return Optional.empty();
  }

  /**
   * An output of release 0.1.0, whose manifest lists no columns; empty if it does not name them
   * either.
   */
  private Optional<Layer> openUnlisted() throws IOException {
    try {
      return Optional.of(reader.open(anchor)).filter(layer -> !layer.isUnnamed());
    } catch (JobException inAnotherEncoding) {
      return Optional.empty();
    }
  }

  private boolean travelsInside() {
    return !singleFile && spec.report() == null;
  }

  @Override
  public ReportFolder report() throws IOException {
    return travelsInside() ? ReportFolder.inside(storage, anchor) : outsideReport();
  }

  /** Refuses to delete a folder of the history in which someone has put or changed anything. */
  private void requireOnlyOurs(History.EarlierOutput old) throws IOException {
    ReportFolder report = ReportFolder.beside(storage, old.path());
    report.requireSheetUntouched();
    Inventory inventory = new Inventory(storage, report, reader);
    inventory.requireOurCompanions(old.path(), companions);
    for (FileStatus entry : storage.list(old.path().getParent())) {
      if (companions.endingOf(entry.getPath(), old.path()).isPresent()) {
        continue;
      }
      boolean isReport = entry.getPath().getName().equals(report.path().getName());
      JobException.requireUsage(
          isReport
              ? report.strangers().isEmpty()
              : entry.getPath().getName().equals(anchor.getName()),
          Storage.show(entry.getPath())
              + " is or holds something that Zoneshift did not write, and would leave the history with its run. Move that away.");
      if (!isReport) {
        inventory.requireOurs(entry);
      }
    }
  }
}
