package io.zoneshift.jobs.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.table.TableFolders;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.publish.History;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Collects an input's files. Spark passes over some names in silence; here none hides a row. */
final class FileListing {
  private static final Pattern MARKER =
      Pattern.compile(
          "_SUCCESS|_metadata|_common_metadata|_(started|committed)_.*|\\..*\\.crc|\\.DS_Store|\\.git|Thumbs\\.db|~\\$.*|\\.~lock\\..*#|\\._.*|.*_\\$folder\\$|"
              + ReportFolder.INSIDE
              + "|.*"
              + Pattern.quote(ReportFolder.BESIDE)
              + "|.*"
              + Pattern.quote(Workspace.SUFFIX)
              + "|.*"
              + Pattern.quote(History.SUFFIX));
  private static final Pattern HIDDEN = Pattern.compile("(?s)_[^=]*|\\..*|.*\\._COPYING_");
  private static final Pattern SURVEY_NAME =
      Pattern.compile("(?i)[^.]*|.*\\.(xyz|pts|pnt|prn|lst|koo)");
  private static final Pattern GEOJSON_WORD =
      Pattern.compile("\"(Feature|features|coordinates|geometr)");
  private static final Pattern DATA_NAME =
      Pattern.compile("(?is).*\\.(parquet|csv|tsv|geojson|shp|gpkg|gz|_COPYING_)");
  // Logs, settings and an editor's copies, whose numbers are no delivery unless they are GeoJSON.
  private static final Pattern NOTE_NAME =
      Pattern.compile("(?is).*(\\.(log|json|xml|ya?ml|html?|sw.)|#)");
  private static final Pattern TWO_COORDINATES =
      Pattern.compile(
          String.join(
              "|",
              "(\\d[.,]\\d{1,20}|\\d{5})[\"\\t ,;|，]{1,40}-?(\\d{1,12}[.,]\\d|\\d{5})",
              "([\\t,;|]-?\\d{1,12}){2}\\r?\\n",
              "\\d° ?\\d"));
  private static final int HEAD_BYTES = 1 << 16;

  private final Storage storage;
  private final TableFolders tables;
  private final List<FileStatus> files = new ArrayList<>();
  private final List<Path> skipped = new ArrayList<>();

  FileListing(Storage storage) {
    this.storage = storage;
    tables = new TableFolders(storage);
  }

  /** Whether a name is that of a program's own file, which is never data. */
  static boolean isMarker(String name) {
    return MARKER.matcher(name).matches();
  }

  /** Adds what a glob turned up. */
  void addMatch(FileStatus status) throws IOException {
    tables.requireOutside(status.getPath());
    add(status);
  }

  /** Adds what the user named, whatever it is called. */
  void addNamed(FileStatus status) throws IOException {
    if (status.isDirectory()) {
      tables.requireOutside(status.getPath());
    }
    addVisible(status);
  }

  private void addVisible(FileStatus status) throws IOException {
    Path path = status.getPath();
    if (status.isDirectory()) {
      requireAllListed(storage, path, name -> !isMarker(name));
      List<FileStatus> children = storage.list(path);
      for (FileStatus child : children) {
        tables.requireNoLog(child);
      }
      for (FileStatus child : children) {
        add(child);
      }
    } else if (HIDDEN.matcher(path.getName()).matches()
        && Drivers.PARQUET.recognises(storage, path)) {
      throw hiddenData(path);
    } else {
      files.add(status);
    }
  }

  private void add(FileStatus status) throws IOException {
    String name = status.getPath().getName();
    if (isMarker(name)) {
      return;
    }
    if (HIDDEN.matcher(name).matches()) {
      requireNoData(status);
      skipped.add(status.getPath());
    } else {
      addVisible(status);
    }
  }

  /** Refuses a directory with a wanted entry that Hadoop's listing would pass over. */
  static void requireAllListed(Storage storage, Path folder, Predicate<String> wanted)
      throws IOException {
    Optional<String> unlisted = storage.unlisted(folder).stream().filter(wanted).findFirst();
    if (unlisted.isPresent()) {
      throw JobException.refused(
          Storage.show(folder)
              + "/"
              + unlisted.get()
              + " can't be opened: it is a broken link, or its name is not UTF-8.");
    }
  }

  private void requireNoData(FileStatus status) throws IOException {
    Path path = status.getPath();
    if (status.isDirectory()) {
      for (FileStatus child : storage.list(path)) {
        requireNoData(child);
      }
    } else if (status.getLen() > 0
        && (DATA_NAME.matcher(path.getName()).matches()
            || Drivers.PARQUET.recognises(storage, path)
            || listsPoints(storage, path))) {
      throw hiddenData(path);
    }
  }

  /**
   * Whether a file that this driver took is data. Text is whatever no other format takes, a letter
   * or a picture too.
   */
  static boolean holdsData(Storage storage, InputFile file, OutputDriver driver)
      throws IOException {
    String name = file.path().getName();
    if (driver != Drivers.TEXT) {
      return !name.matches("(?i).*\\.json")
          || GEOJSON_WORD.matcher(new String(storage.head(file.path(), HEAD_BYTES), UTF_8)).find();
    }
    return (driver.claims(name) && DATA_NAME.matcher(name).matches())
        || ((driver.claims(name) || SURVEY_NAME.matcher(name).matches())
            && listsPoints(storage, file.path()));
  }

  private static boolean listsPoints(Storage storage, Path file) throws IOException {
    // Only digits and punctuation matter, and without its NULs even UTF-16 shows them.
    String head = new String(storage.head(file, HEAD_BYTES), UTF_8).replace("\0", "");
    return NOTE_NAME.matcher(file.getName()).matches()
        ? head.contains("\"Feature")
        : TWO_COORDINATES.matcher(head).find();
  }

  private static JobException hiddenData(Path file) {
    return JobException.refused(
        Storage.show(file)
            + " holds data, but Spark skips names that begin with _ or . and unfinished copies."
            + " Rename it to have it read, or move it away.");
  }

  /** Also refuses a hidden file of the same kind as those that are read. */
  List<FileStatus> files() {
    Set<String> extensions =
        files.stream().map(file -> extension(file.getPath())).collect(Collectors.toSet());
    for (Path hidden : skipped) {
      if (!extension(hidden).isEmpty() && extensions.contains(extension(hidden))) {
        throw hiddenData(hidden);
      }
    }
    return files.stream().distinct().toList();
  }

  private static String extension(Path file) {
    int dot = file.getName().lastIndexOf('.');
    return dot <= 0 ? "" : file.getName().substring(dot).toLowerCase(Locale.ROOT);
  }

  List<Path> skipped() {
    return skipped;
  }
}
