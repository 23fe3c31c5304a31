package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Stands for an input that has been found but not yet opened: some files, a table or a DataFrame.
 */
public interface Source {
  /** The files and directories that hold it. */
  List<Path> places();

  /** The manifest of the run that wrote it, if one did. */
  default Optional<Manifest> manifest() throws IOException {
    return Optional.empty();
  }

  /** The version of a table that is read. */
  default @Nullable String snapshot() {
    return null;
  }

  /** Takes the manifest of the run that wrote it, or null. */
  Layer open(@Nullable Manifest writer, Consumer<String> warnings) throws IOException;

  default Layer open(Consumer<String> warnings) throws IOException {
    return open(manifest().orElse(null), warnings);
  }

  /** The names of its layers, if it is a file that can hold several. */
  default List<String> layers() throws IOException {
    return List.of();
  }

  /** The same, of which that one of its {@link #layers} is opened. */
  default Source withLayer(String layer) {
    return this;
  }

  /**
   * One file of a tree, with its companions.
   *
   * @param path below the tree's root
   * @param writer of the same format
   */
  record Member(String path, Source source, OutputDriver writer) {}

  /** Its files of data, each as an input of its own. It warns of any others. */
  default List<Member> members(Consumer<String> warnings) throws IOException {
    throw JobException.usage("--format same is for files, and a table has none.");
  }

  /** Names the file in a failure that came from reading one; any other failure is passed on. */
  default JobException explain(Throwable failure) {
    return JobException.of(failure);
  }

  /** Refuses a path that is, contains or lies inside it. */
  default void requireApart(Storage storage, Path path, String shown) throws IOException {
    for (Path place : places()) {
      if (storage.overlap(path, place)) {
        throw JobException.usage(
            "%s is, contains or lies inside the input %s. Choose a path apart from it."
                .formatted(shown, Storage.show(place)));
      }
    }
  }
}
