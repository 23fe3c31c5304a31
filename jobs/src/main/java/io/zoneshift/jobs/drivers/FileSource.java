package io.zoneshift.jobs.drivers;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.Driver;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.EmptyLayer;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files of an input that is a file, a directory or a glob, and has their driver open
 * them.
 *
 * @param base the directory below which names like {@code region=7} are columns
 * @param skipped hidden files that hold no data
 */
record FileSource(
    Cluster cluster,
    List<Path> roots,
    Path base,
    List<InputFile> files,
    List<Path> skipped,
    TextOptions options)
    implements Source {

  private static final Pattern PART = Pattern.compile("part-\\d.*\\.parquet|.+=.*");
  private static final Pattern READ_FAILURE =
      Pattern.compile("(?is)footer|reading (parquet )?file|FAILED_READ_FILE|not a Parquet file");

  static FileSource find(Cluster cluster, String flag, String text, TextOptions options)
      throws IOException {
    Storage storage = cluster.storage();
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
    List<InputFile> files = new ArrayList<>();
    for (FileStatus file : withoutCompanions(listing.files())) {
      files.add(InputFile.of(files.size(), file, base));
    }
    return new FileSource(cluster, roots, base, files, listing.skipped(), options);
  }

  private static List<FileStatus> withoutCompanions(List<FileStatus> files) {
    Map<Path, Companions> owners = new HashMap<>();
    files.forEach(
        file ->
            owners.merge(
                Companions.named(file.getPath(), ".*"),
                Drivers.companionsOf(file.getPath().getName()),
                (one, other) -> one.equals(Companions.NONE) ? other : one));
    // An ending may have two parts, as .shp.xml has.
    return files.stream()
        .filter(
            file ->
                Stream.iterate(file.getPath(), path -> Companions.named(path, ""))
                    .limit(2)
                    .map(path -> Companions.named(path, ".*"))
                    .noneMatch(
                        main ->
                            owners
                                .getOrDefault(main, Companions.NONE)
                                .endingOf(file.getPath(), main)
                                .isPresent()))
        .toList();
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
    Optional<Manifest> found = ReportFolder.publisherOf(cluster.storage(), output);
    while (found.isEmpty() && PART.matcher(output.getName()).matches()) {
      output = output.getParent();
      found = ReportFolder.publisherOf(cluster.storage(), output);
    }
    return found;
  }

  @Override
  public Layer open(@Nullable Manifest writer, Consumer<String> warnings) throws IOException {
    skipped.forEach(
        file -> warnings.accept("Skipped " + Storage.show(file) + ", whose name is hidden."));
    if (files.isEmpty()) {
      return new EmptyLayer(List.of());
    }
    List<String> partitionColumns = InputFile.partitionColumns(files);
    for (InputFile file : files) {
      if (!List.copyOf(file.partition().keySet()).equals(partitionColumns)) {
        throw JobException.refused(
            file.shown()
                + " and "
                + files.get(0).shown()
                + " are partitioned by different columns.");
      }
    }
    // A zone is that of the coordinates, and would be stale beside converted ones.
    List<InputFile> read =
        writer != null && writer.isByZones()
            ? files.stream().map(InputFile::unpartitioned).toList()
            : files;
    Delivery delivery = new Delivery(read, writer, options, cluster, warnings);
    Driver driver = Drivers.readerOf(cluster.storage(), files.get(0).path());
    String layer = options.layer();
    JobException.requireUsage(
        layer == null
            || Companions.named(files.get(0).path(), "").getName().equalsIgnoreCase(layer)
            || !layers().isEmpty(),
        "--layer is for a file that holds several layers or sheets, and "
            + files.get(0).shown()
            + " is none.");
    for (InputFile file : files.subList(1, files.size())) {
      if (!Drivers.mayShareFormat(driver, file.path().getName())) {
        throw JobException.refused(
            "%s and %s are in different formats. Convert them one at a time, or as a tree with --format same."
                .formatted(files.get(0).shown(), file.shown()));
      }
    }
    return driver.open(delivery);
  }

  @Override
  public List<String> layers() throws IOException {
    return files.isEmpty()
        ? List.of()
        : Drivers.readerOf(cluster.storage(), files.get(0).path())
            .layers(new Delivery(files, null, options, cluster, warning -> {}));
  }

  @Override
  public Source withLayer(String layer) {
    return new FileSource(cluster, roots, base, files, List.of(), options.withLayer(layer));
  }

  @Override
  public List<Member> members(Consumer<String> warnings) throws IOException {
    List<Member> members = new ArrayList<>();
    List<String> others = new ArrayList<>(skipped.stream().map(Storage::show).toList());
    for (InputFile file : files) {
      if (Drivers.readerOf(cluster.storage(), file.path()) instanceof OutputDriver writer
          && FileListing.holdsData(cluster.storage(), file, writer)) {
        writer.requireWritableAs(file);
        InputFile alone =
            new InputFile(0, file.uri(), file.name(), file.bytes(), file.modified(), Map.of());
        members.add(
            new Member(
                file.name(),
                new FileSource(
                    cluster, List.of(file.path()), base, List.of(alone), List.of(), options),
                writer.asSingleFile()));
      } else {
        others.add(file.name());
      }
    }
    if (!others.isEmpty()) {
      // A copy of a drawing or a map would lie among the converted files in the old system.
      warnings.accept(
          "Left out, as they hold no rows that Zoneshift reads: "
              + String.join(", ", others)
              + ".");
    }
    return members;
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
