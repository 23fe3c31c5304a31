package io.zoneshift.jobs.storage;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * Finds the files that belong to a main one, as a {@code .dbf} does to a {@code .shp}. They have
 * its name with another ending, in any letter case.
 *
 * @param endings of those that hold data, in lower case and with their dots
 * @param indexes the endings of those that programs derive from the data, and that are stale once
 *     it changes
 */
public record Companions(List<String> endings, List<String> indexes) implements Serializable {
  public static final Companions NONE = new Companions(List.of(), List.of());

  /** The file with that ending in the place of a main file's own, if it has one. */
  public static Path named(Path main, String ending) {
    return Storage.child(main.getParent(), stemOf(main) + ending);
  }

  private static String stemOf(Path main) {
    return main.getName().replaceFirst("(?s)(?<=.)\\.[^.]*$", "");
  }

  /** What a file's name has after the stem of a main file's, if it is one of these. */
  public Optional<String> endingOf(Path file, Path main) {
    String stem = stemOf(main);
    return Optional.of(file.getName())
        .filter(name -> name.startsWith(stem) && file.getParent().equals(main.getParent()))
        .map(name -> name.substring(stem.length()))
        .filter(ending -> endings.contains(ending.toLowerCase(Locale.ROOT)) || isIndex(ending));
  }

  public boolean isIndex(String ending) {
    return indexes.contains(ending.toLowerCase(Locale.ROOT));
  }

  /** The endings of those that lie beside a main file, as they are spelled there. */
  public List<String> beside(Storage storage, Path main) throws IOException {
    if (equals(NONE) || !storage.exists(main.getParent())) {
      return List.of();
    }
    return storage.list(main.getParent()).stream()
        .flatMap(
            file ->
                endingOf(Storage.child(main.getParent(), file.getPath().getName()), main).stream())
        .toList();
  }

  /** The one with an ending, in whichever case it is spelled. */
  public Optional<Path> find(Storage storage, Path main, String ending) throws IOException {
    return storage.exists(named(main, ending))
        ? Optional.of(named(main, ending))
        : beside(storage, main).stream()
            .filter(ending::equalsIgnoreCase)
            .findFirst()
            .map(own -> named(main, own));
  }
}
