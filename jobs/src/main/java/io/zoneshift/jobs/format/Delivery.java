package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a driver the files of one input, with the flags and the means to read them.
 *
 * @param writer the manifest of the run that wrote the files, if one did
 */
public record Delivery(
    List<InputFile> files,
    @Nullable Manifest writer,
    TextOptions options,
    Cluster cluster,
    Consumer<String> warnings) {
  /** The first look at a file, which holds that share of the delivery's bytes. */
  @FunctionalInterface
  public interface Scan<R> extends Serializable {
    R run(Storage storage, InputFile file, double share) throws IOException;
  }

  /** The tile columns that the manifest lists, of those that the files have. */
  public List<String> tileColumnsAmong(List<String> names) {
    return writer == null
        ? List.of()
        : writer.tileColumns().stream().filter(names::contains).toList();
  }

  /** The size of a split that keeps every core busy. */
  public long splitBytes() {
    return cluster.splitBytesOf(InputFile.bytesOf(files));
  }

  /**
   * The layer that {@code --layer} names, or else the only likely one.
   *
   * @param likely those among all that may hold positions
   */
  public String chooseLayer(List<String> all, List<String> likely) {
    String named = options.layer();
    List<String> found =
        named == null
            ? likely.isEmpty() ? all : likely
            : all.contains(named)
                ? List.of(named)
                : all.stream()
                    .filter(name -> name.strip().equalsIgnoreCase(named.strip()))
                    .toList();
    if (all.isEmpty()) {
      throw JobException.refused(files.get(0).shown() + " has no layer of features or rows.");
    }
    JobException.requireUsage(
        found.size() == 1,
        "%s has %s. Choose with --layer among '%s'."
            .formatted(
                files.get(0).shown(),
                named == null ? "several layers" : "no layer '" + named + "'",
                String.join("', '", all)));
    return found.get(0);
  }

  /** Gives the results in the order of the files. */
  public <R> List<R> scan(Scan<R> scan) throws IOException {
    double bytes = Math.max(1, InputFile.bytesOf(files));
    return cluster
        .runner()
        .map(files, (storage, file) -> scan.run(storage, file, (double) file.bytes() / bytes));
  }
}
