package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.geo.GeoJsonFeatures;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/**
 * A file, a directory or a glob.
 *
 * @param base the directory below which names like {@code region=7} are columns
 * @param skipped hidden files that hold no data
 */
record FileSource(
    Storage storage,
    List<Path> roots,
    Path base,
    List<InputFile> files,
    List<Path> skipped,
    TextOptions options)
    implements Source {

  private static final Pattern PART = Pattern.compile("part-\\d.*\\.parquet|.+=.*");
  private static final Pattern READ_FAILURE =
      Pattern.compile("(?is)footer|reading (parquet )?file|FAILED_READ_FILE|not a Parquet file");

  static FileSource find(Storage storage, String flag, String text, TextOptions options)
      throws IOException {
    Path path = storage.resolve(flag, text);
    FileListing listing = new FileListing(storage);
    Optional<FileStatus> plain = storage.status(path);
    Path base = path;
    List<Path> roots = List.of(path);
    if (plain.isPresent()) {
      listing.addNamed(plain.get());
    } else {
      Glob glob = Glob.of(storage, path);
      List<FileStatus> matches = matches(glob, flag + " " + text);
      for (FileStatus match : matches) {
        listing.addMatch(match);
      }
      roots = matches.stream().map(FileStatus::getPath).toList();
      base = glob.base();
    }
    Path top = base;
    List<InputFile> files = listing.files().stream().map(file -> InputFile.of(file, top)).toList();
    return new FileSource(storage, roots, base, files, listing.skipped(), options);
  }

  private static List<FileStatus> matches(Glob glob, String shown) {
    if (glob.pattern().isEmpty()) {
      throw JobException.usage(shown + " does not exist.");
    }
    List<FileStatus> matches;
    try {
      matches = glob.matches();
    } catch (JobException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw JobException.usage(
          shown + " does not exist, and as a glob: " + JobException.rootMessage(e));
    }
    if (matches.isEmpty()) {
      throw JobException.usage(shown + " matches no file.");
    }
    return matches;
  }

  /** Every file too, since a link among them may lead elsewhere. */
  @Override
  public List<Path> places() {
    return Stream.concat(roots.stream(), files.stream().map(InputFile::path)).toList();
  }

  @Override
  public Optional<Manifest> manifest() throws IOException {
    // A part or a partition of an output is in the output's system too.
    Path output = base;
    Optional<Manifest> found = ReportFolder.publisherOf(storage, output);
    while (found.isEmpty() && PART.matcher(output.getName()).matches()) {
      output = output.getParent();
      found = ReportFolder.publisherOf(storage, output);
    }
    return found;
  }

  @Override
  public Input read(SparkSession spark, Consumer<String> warnings) throws IOException {
    skipped.forEach(
        file -> warnings.accept("Skipped " + Storage.show(file) + ", whose name is hidden."));
    if (files.isEmpty()) {
      return Input.empty(spark, List.of());
    }
    List<String> partitionColumns = List.copyOf(files.get(0).partition().keySet());
    for (InputFile file : files) {
      if (!List.copyOf(file.partition().keySet()).equals(partitionColumns)) {
        throw JobException.refused(
            file.shown()
                + " and "
                + files.get(0).shown()
                + " are partitioned by different columns.");
      }
    }
    List<String> tileColumns = manifest().map(Manifest::tileColumns).orElse(List.of());
    if (ParquetReader.recognises(storage, files.get(0).path())) {
      return ParquetReader.read(spark, storage, files, base, tileColumns);
    }
    return isGeoJson()
        ? GeoJsonReader.read(spark, storage, files, options.encoding())
        : TextReader.read(spark, storage, files, null, options, tileColumns);
  }

  private boolean isGeoJson() throws IOException {
    try (InputStream in = storage.open(files.get(0).path())) {
      return GeoJsonFeatures.recognises(in);
    }
  }

  @Override
  public Optional<GeoMetadata> geo() throws IOException {
    if (files.isEmpty()) {
      return Optional.empty();
    }
    InputFile first = files.get(0);
    if (ParquetReader.recognises(storage, first.path())) {
      return Optional.ofNullable(ParquetReader.geoOf(first, Footer.read(storage, first.path())));
    }
    return isGeoJson()
        ? Optional.of(GeoJsonReader.metadata(storage, first, options.encoding()))
        : Optional.empty();
  }

  @Override
  public JobException explain(Throwable failure) {
    JobException general = JobException.of(failure);
    if (general.exitCode() != JobException.FAILED) {
      return general;
    }
    for (Throwable cause : JobException.chain(failure)) {
      String message = String.valueOf(cause.getMessage());
      Optional<InputFile> named =
          files.stream()
              .filter(
                  file ->
                      message.contains(file.uri().getPath())
                          || message.contains(file.uri().getRawPath()))
              .max(Comparator.comparingInt(file -> file.uri().getPath().length()));
      if (named.isPresent() && READ_FAILURE.matcher(message).find()) {
        return JobException.refused(
            named.get().shown()
                + " is truncated, damaged or not Parquet: "
                + JobException.rootMessage(failure),
            failure);
      }
    }
    return general;
  }
}
