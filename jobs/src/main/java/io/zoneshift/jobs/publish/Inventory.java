package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.WrittenFile;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files that a run wrote, and refuses to replace any that no report lists. A manifest of
 * release 0.1.0 has no list, so there the names, times and rows must fit what it does say.
 *
 * @param report where this run would put the report of a single file
 */
public record Inventory(Storage storage, ReportFolder report, OutputReader reader) {
  /** Opens a file or a directory. */
  public interface OutputReader {
    Layer open(Path output) throws IOException;
  }

  // Hadoop's checksums and the Finder's notes describe other files, and mean nothing without them.
  private static final Pattern BYPRODUCT =
      Pattern.compile("(?s)(.*/)?(\\.DS_Store|\\.(_SUCCESS|part-[^/]*)\\.crc)");
  private static final Pattern USUAL_NAME =
      Pattern.compile(
          "_SUCCESS|([^/]+=[^/]*/)*part-\\d+-(spliced|[-0-9a-f]{36}[-.]c\\d+(\\.\\w+)?)\\.parquet");
  private static final Duration PLACING_A_REPORT = Duration.ofSeconds(5);
  private static final Duration COPYING_AN_OUTPUT = Duration.ofMinutes(1);

  /**
   * The files of a staged output. Those that people edit have checksums, as an edit may keep a
   * length.
   *
   * @param tree whether a directory holds such files
   */
  static List<WrittenFile> list(
      Storage storage,
      Path staged,
      Path output,
      Companions companions,
      @Nullable Long crc32c,
      boolean tree)
      throws IOException {
    List<WrittenFile> files = new ArrayList<>();
    if (storage.status(staged).orElseThrow().isDirectory()) {
      for (WrittenFile file : below(storage, staged, "", folder -> true)) {
        files.add(
            tree
                ? WrittenFile.of(storage, Storage.child(staged, file.path()), file.path(), null)
                : file);
      }
      return files;
    }
    files.add(WrittenFile.of(storage, staged, output.getName(), crc32c));
    for (String ending : companions.beside(storage, staged)) {
      files.add(
          WrittenFile.of(
              storage,
              Companions.named(staged, ending),
              Companions.named(output, ending).getName(),
              null));
    }
    return files;
  }

  /** Whether an output still has every file that its manifest lists. */
  static boolean isWhole(Storage storage, Path output, Manifest manifest) throws IOException {
    Optional<FileStatus> status = storage.status(output);
    if (status.isEmpty()) {
      return false;
    }
    List<WrittenFile> listed = manifest.files().orElse(List.of());
    for (int i = 0; i < listed.size(); i++) {
      WrittenFile file = listed.get(i);
      Path path =
          status.get().isDirectory()
              ? Storage.child(output, file.path())
              : i == 0 ? output : Storage.child(output.getParent(), file.path());
      if (!file.isAt(storage, path)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Refuses companions that the main file's run did not write. Indexes go with the data that they
   * were made from.
   */
  void requireOurCompanions(Path main, Companions companions) throws IOException {
    for (String ending : companions.beside(storage, main)) {
      Path file = Companions.named(main, ending);
      boolean ours =
          storage.exists(main)
              && (companions.isIndex(ending)
                  || isListedBy(ReportFolder.beside(storage, main), file)
                  || isListedBy(report, file));
      if (!ours) {
        throw refusal(
            main,
            "has "
                + file.getName()
                + " beside it, which Zoneshift did not write or which has changed since",
            "Move that away, or choose another path.");
      }
    }
  }

  private boolean isListedBy(ReportFolder folder, Path file) throws IOException {
    for (WrittenFile written :
        folder.publishedManifest().flatMap(Manifest::files).orElse(List.of())) {
      if (written.crc32c() != null && written.isAt(storage, file)) {
        return true;
      }
    }
    return false;
  }

  /** Refuses an output of which any part may be someone else's. */
  void requireOurs(FileStatus output) throws IOException {
    if (output.isDirectory()) {
      requireOurDirectory(output.getPath());
    } else if (!isOurFile(output)) {
      throw refusal(
          output.getPath(),
          "is a file that Zoneshift did not write, or that has changed since",
          "Move it away or choose another path; if its report lies elsewhere, name that with"
              + " --report.");
    }
  }

  private void requireOurDirectory(Path output) throws IOException {
    Manifest manifest =
        ReportFolder.publisherOf(storage, output)
            .orElseThrow(
                () ->
                    refusal(
                        output,
                        "is a directory that Zoneshift did not write",
                        "Choose another path."));
    Optional<Map<String, WrittenFile>> listed =
        manifest
            .files()
            .map(
                files ->
                    files.stream()
                        .collect(
                            Collectors.toMap(
                                WrittenFile::path, file -> file, (one, other) -> one)));
    Set<String> folders = new HashSet<>();
    for (String path : listed.orElse(Map.of()).keySet()) {
      for (int end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
        folders.add(path.substring(0, end));
      }
    }
    ReportFolder.inside(storage, output).requireSheetUntouched();
    List<String> foreign = new ArrayList<>();
    // Only our own folders are looked into, which keeps us out of a link to a whole disk.
    for (WrittenFile file :
        below(
            storage,
            output,
            "",
            folder -> folders.contains(folder) || folder.matches("(?s).*=[^/]*"))) {
      WrittenFile written = listed.map(files -> files.get(file.path())).orElse(null);
      boolean ours =
          written == null
              ? listed.isEmpty() && USUAL_NAME.matcher(file.path()).matches()
              : written.crc32c() == null
                  ? written.equals(file)
                  : written.isAt(storage, Storage.child(output, file.path()));
      if (!ours) {
        foreign.add(file.path());
      }
    }
    ReportFolder.inside(storage, output)
        .strangers()
        .forEach(name -> foreign.add(ReportFolder.INSIDE + "/" + name));
    if (!foreign.isEmpty()) {
      throw refusal(
          output,
          "holds %s%s, which Zoneshift did not write or which has changed since"
              .formatted(
                  foreign.get(0),
                  foreign.size() == 1 ? "" : " and " + (foreign.size() - 1) + " more"),
          "Move that away, or choose another path.");
    }
    if (listed.isEmpty()) {
      requireRows(output, manifest.outputRows());
    }
  }

  /** What Spark appends to a directory is named as our own parts are. */
  private void requireRows(Path output, long written) throws IOException {
    long rows = reader.open(output).rowCount().orElse(0);
    if (rows != written) {
      throw refusal(
          output,
          "holds %s, and Zoneshift wrote %s"
              .formatted(Words.counted(rows, "row"), Words.grouped(written)),
          "Move it away, or choose another path.");
    }
  }

  /** All but the report. An empty directory and a broken link count as files. */
  private static List<WrittenFile> below(
      Storage storage, Path folder, String prefix, Predicate<String> entered) throws IOException {
    List<WrittenFile> files = new ArrayList<>();
    storage.unlisted(folder).forEach(name -> files.add(new WrittenFile(prefix + name, 0, null)));
    for (FileStatus entry : storage.list(folder)) {
      String path = prefix + entry.getPath().getName();
      if (path.equals(ReportFolder.INSIDE)
          || (entry.isFile() && BYPRODUCT.matcher(path).matches())) {
        continue;
      }
      List<WrittenFile> inner =
          entry.isDirectory() && entered.test(path)
              ? below(storage, entry.getPath(), path + "/", entered)
              : List.of();
      files.addAll(inner.isEmpty() ? List.of(new WrittenFile(path, entry.getLen(), null)) : inner);
    }
    return files;
  }

  private boolean isOurFile(FileStatus file) throws IOException {
    return isWrittenBy(ReportFolder.beside(storage, file.getPath()), file)
        || isWrittenBy(report, file);
  }

  private boolean isWrittenBy(ReportFolder folder, FileStatus file) throws IOException {
    Optional<ReportFolder> last = folder.lastPublished();
    if (last.isEmpty()) {
      return false;
    }
    Manifest manifest = last.get().manifest().orElseThrow();
    return manifest.files().isEmpty()
        ? fitsUnlisted(file, manifest, last.get().modified())
        : isListedBy(folder, file.getPath());
  }

  /** Last written during the run; or else placed together with its report, and as long. */
  private boolean fitsUnlisted(FileStatus file, Manifest manifest, Instant reported)
      throws IOException {
    if (!manifest.isOfOutputNamed(file.getPath().getName())) {
      return false;
    }
    Instant modified = Instant.ofEpochMilli(file.getModificationTime());
    if (modified.isAfter(manifest.started()) && !modified.isAfter(manifest.finished())) {
      return true;
    }
    boolean copied = reported.isAfter(manifest.finished().plus(PLACING_A_REPORT));
    if (modified.isAfter(copied ? reported.plus(COPYING_AN_OUTPUT) : reported)) {
      return false;
    }
    try {
      return reader.open(file.getPath()).rowCount().orElse(-1) == manifest.outputRows();
    } catch (JobException unreadable) {
      return false;
    }
  }

  private static JobException refusal(Path output, String finding, String advice) {
    return JobException.usage(
        "--output %s %s, so not even --overwrite replaces it. %s"
            .formatted(Storage.show(output), finding, advice));
  }
}
