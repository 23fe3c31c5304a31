package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.WrittenFile;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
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

  /** The files of a staged output. One that is a single file has a checksum, and takes the name. */
  public static List<WrittenFile> list(
      Storage storage, Path staged, String name, @Nullable Long crc32c) throws IOException {
    return crc32c == null
        ? below(storage, staged, "")
        : List.of(
            new WrittenFile(
                name, storage.status(staged).orElseThrow().getLen(), WrittenFile.inHex(crc32c)));
  }

  /** Whether an output still has every file that its manifest lists. */
  static boolean isWhole(Storage storage, Path output, Manifest manifest) throws IOException {
    Optional<FileStatus> status = storage.status(output);
    if (status.isEmpty() || manifest.files().isEmpty()) {
      return status.isPresent();
    }
    List<WrittenFile> listed = manifest.files().get();
    return status.get().isDirectory()
        ? new HashSet<>(below(storage, output, "")).containsAll(listed)
        : WrittenFile.checksum(storage, output).equals(listed.get(0).crc32c());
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
    Optional<Set<WrittenFile>> listed = manifest.files().map(HashSet::new);
    List<WrittenFile> present = below(storage, output, "");
    ReportFolder.inside(storage, output).requireSheetUntouched();
    List<String> foreign = new ArrayList<>();
    present.stream()
        .filter(
            file ->
                listed.isPresent()
                    ? !listed.get().contains(file)
                    : !USUAL_NAME.matcher(file.path()).matches())
        .forEach(file -> foreign.add(file.path()));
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
  private static List<WrittenFile> below(Storage storage, Path folder, String prefix)
      throws IOException {
    List<WrittenFile> files = new ArrayList<>();
    storage.unlisted(folder).forEach(name -> files.add(new WrittenFile(prefix + name, 0, null)));
    for (FileStatus entry : storage.list(folder)) {
      String path = prefix + entry.getPath().getName();
      if (path.equals(ReportFolder.INSIDE)
          || (entry.isFile() && BYPRODUCT.matcher(path).matches())) {
        continue;
      }
      // Only partitions are ours to look into, which keeps us out of a link to a whole disk.
      List<WrittenFile> inner =
          entry.isDirectory() && entry.getPath().getName().contains("=")
              ? below(storage, entry.getPath(), path + "/")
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
    if (manifest.files().isEmpty()) {
      return fitsUnlisted(file, manifest, last.get().modified());
    }
    for (WrittenFile written : manifest.files().get()) {
      if (written.bytes() == file.getLen()
          && WrittenFile.checksum(storage, file.getPath()).equals(written.crc32c())) {
        return true;
      }
    }
    return false;
  }

  /** Last written during the run; or else placed together with its report, and as long. */
  private boolean fitsUnlisted(FileStatus file, Manifest manifest, Instant reported)
      throws IOException {
    if (!("/" + manifest.outputPath()).endsWith("/" + file.getPath().getName())) {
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
