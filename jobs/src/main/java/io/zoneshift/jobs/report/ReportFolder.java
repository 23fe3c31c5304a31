package io.zoneshift.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Writes, finds and replaces the folder that holds a run's manifest, page, rejects and table of
 * tiles.
 */
public record ReportFolder(Storage storage, Path path) {
  /** Its name inside an output directory. */
  public static final String INSIDE = "_zoneshift";

  /** What it adds to an output's name when it lies beside it. */
  public static final String BESIDE = ".zoneshift";

  /** The name of the manifest. */
  public static final String MANIFEST = "manifest.json";

  /** The name of the page. */
  public static final String PAGE = "report.html";

  /** The name of the rejects for a spreadsheet. */
  public static final String SHEET = "rejects.csv";

  private static final String REJECTS = "rejects";
  private static final String TILES = "tiles";
  private static final String PUBLISHED = "published";
  // The manifest is last: once it is there, the rest is.
  private static final List<String> PARTS =
      List.of(REJECTS, SHEET, TILES, PUBLISHED, PAGE, MANIFEST);

  // The Finder's notes, and the locks of a spreadsheet that has the sheet open.
  private static final Pattern BYPRODUCT = Pattern.compile("\\.DS_Store|\\.~lock\\..*#|~\\$.*");
  private static final Pattern TABLE_FILE =
      Pattern.compile(
          "\\.?(part-\\d+(-spliced|-[-0-9a-f]{36}-c\\d+(\\.\\w+)?)?(\\.parquet)?|_SUCCESS|_temporary|DS_Store)(\\.crc)?");

  public static ReportFolder inside(Storage storage, Path directory) {
    return new ReportFolder(storage, new Path(directory, INSIDE));
  }

  public static ReportFolder beside(Storage storage, Path output) {
    return new ReportFolder(storage, Storage.sibling("", output, BESIDE));
  }

  /** The manifest of the run that published a file or a directory, if Zoneshift did. */
  public static Optional<Manifest> publisherOf(Storage storage, Path output) throws IOException {
    boolean directory = storage.status(output).filter(FileStatus::isDirectory).isPresent();
    return (directory ? inside(storage, output) : beside(storage, output)).publishedManifest();
  }

  /** The manifest of the last run here that published. */
  public Optional<Manifest> publishedManifest() throws IOException {
    Optional<ReportFolder> folder = lastPublished();
    return folder.isPresent() ? folder.get().manifest() : Optional.empty();
  }

  /** Where the report of a published output is kept while that of a failed run has its place. */
  private ReportFolder displaced() {
    return new ReportFolder(storage, new Path(path, PUBLISHED));
  }

  public Path rejects() {
    return new Path(path, REJECTS);
  }

  public Path sheet() {
    return new Path(path, SHEET);
  }

  /**
   * Refuses to replace a sheet of rejects that is not as it was written: someone has begun to mend
   * it.
   */
  public void requireSheetUntouched() throws IOException {
    if (isSheetTouched()) {
      throw JobException.usage(
          "%s is not as Zoneshift wrote it, and this run would replace it. Move it elsewhere, and give it as --corrections."
              .formatted(Storage.show(sheet())));
    }
    if (storage.exists(displaced().path)) {
      displaced().requireSheetUntouched();
    }
  }

  private boolean isSheetTouched() throws IOException {
    return storage.status(sheet()).filter(FileStatus::isFile).isPresent()
        && !WrittenFile.checksum(storage, sheet())
            .equals(manifest().map(Manifest::sheetChecksum).orElse(""));
  }

  public Path tiles() {
    return new Path(path, TILES);
  }

  /** Empty if there is none that Zoneshift wrote. */
  public Optional<Manifest> manifest() throws IOException {
    return Json.read(storage, new Path(path, MANIFEST)).flatMap(Manifest::recognise);
  }

  /** When the manifest was put here. */
  public Instant modified() throws IOException {
    return Instant.ofEpochMilli(
        storage.status(new Path(path, MANIFEST)).orElseThrow().getModificationTime());
  }

  /** Completes the report. */
  public void write(JobResult result) throws IOException {
    JsonNode manifest = ManifestWriter.write(result);

    storage.write(new Path(path, PAGE), new ReportPage(manifest, result.map.build()).toHtml());
    storage.write(new Path(path, MANIFEST), manifest.toPrettyString() + "\n");
  }

  /** What lies in this folder and is no part of a report. */
  public List<String> strangers() throws IOException {
    List<String> found =
        new ArrayList<>(
            others(path, name -> PARTS.contains(name) || BYPRODUCT.matcher(name).matches()));
    for (String table : List.of(REJECTS, TILES)) {
      others(new Path(path, table), TABLE_FILE.asMatchPredicate())
          .forEach(name -> found.add(table + "/" + name));
    }
    if (storage.exists(displaced().path)) {
      displaced().strangers().forEach(name -> found.add(PUBLISHED + "/" + name));
    }
    return found;
  }

  /** Refuses to put a report here if that would destroy anything else. */
  public void requireReplaceable() throws IOException {
    requireSheetUntouched();
    JobException.requireUsage(
        !isForeign(),
        Storage.show(path)
            + " holds something that is not a Zoneshift report. Choose another place with --report.");
  }

  /** Whether putting a report here would destroy something that is not one. */
  public boolean isForeign() throws IOException {
    boolean occupied = storage.status(path).filter(FileStatus::isFile).isPresent();
    for (String part : PARTS) {
      occupied = occupied || storage.exists(new Path(path, part));
    }
    return occupied && (manifest().isEmpty() || hasForeignParts());
  }

  private boolean hasForeignParts() throws IOException {
    return strangers().stream().anyMatch(name -> name.contains("/"))
        || isSheetTouched()
        || displaced().isForeign();
  }

  private List<String> others(Path folder, Predicate<String> ours) throws IOException {
    if (!storage.exists(folder)) {
      return List.of();
    }
    return Stream.concat(
            storage.list(folder).stream().map(entry -> entry.getPath().getName()),
            storage.unlisted(folder).stream())
        .filter(ours.negate())
        .toList();
  }

  /**
   * Takes in the report of an output that is still published, which this one is about to replace.
   */
  public void keepPublished(ReportFolder replaced) throws IOException {
    Optional<ReportFolder> published = replaced.lastPublished();
    if (published.isPresent()) {
      published.get().copyTo(displaced());
    }
  }

  /** Replaces the other folder's report, and leaves anything else there. Safe to repeat. */
  public void copyTo(ReportFolder other) throws IOException {
    other.clear();
    for (String part : PARTS) {
      if (storage.exists(new Path(path, part))) {
        storage.copy(new Path(path, part), new Path(other.path, part));
        storage.sync(new Path(other.path, part));
      }
    }
    storage.syncNames(other.path, other.path.getParent());
  }

  /** Removes the report, and the folder if nothing else is in it. */
  public void remove() throws IOException {
    clear();
    storage.deleteIfEmpty(path);
  }

  private void clear() throws IOException {
    for (String part : PARTS) {
      storage.delete(new Path(path, part));
      storage.dropChecksum(new Path(path, part));
    }
  }

  /** The report of the last run here that published: this one, or the one that it displaced. */
  public Optional<ReportFolder> lastPublished() throws IOException {
    for (ReportFolder folder : List.of(this, displaced())) {
      if (folder.manifest().filter(Manifest::isPublished).isPresent()) {
        return Optional.of(folder);
      }
    }
    return Optional.empty();
  }
}
