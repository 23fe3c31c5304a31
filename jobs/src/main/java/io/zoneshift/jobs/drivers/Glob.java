package io.zoneshift.jobs.drivers;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/**
 * A path with Hadoop's wildcards. Hadoop's own search fails on any name with a colon, and takes the
 * brackets of a directory that exists for a pattern.
 *
 * @param base the part that is taken as it stands
 * @param pattern the rest
 */
record Glob(Storage storage, Path base, String pattern) {
  private static final Pattern SPECIAL = Pattern.compile("[*?\\[{]");

  static Glob of(Storage storage, Path path) throws IOException {
    Path base = path;
    while (SPECIAL.matcher(base.toUri().getPath()).find() && !storage.exists(base)) {
      base = base.getParent();
    }
    String rest = path.toUri().getPath().substring(base.toUri().getPath().length());
    return new Glob(storage, base, rest.replaceFirst("^/", ""));
  }

  /** In the order of their paths. */
  List<FileStatus> matches() throws IOException {
    TreeSet<FileStatus> all = new TreeSet<>();
    for (String alternative : GlobExpander.expand(pattern)) {
      List<FileStatus> found = storage.status(base).stream().toList();
      for (String name : alternative.split("/", -1)) {
        found = below(found, name);
      }
      all.addAll(found);
    }
    return List.copyOf(all);
  }

  private List<FileStatus> below(List<FileStatus> parents, String name) throws IOException {
    GlobPattern wanted = new GlobPattern(name);
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus parent : parents) {
      if (!parent.isDirectory()) {
        continue;
      }
      FileListing.requireAllListed(storage, parent.getPath(), wanted::matches);
      for (FileStatus child : storage.list(parent.getPath())) {
        String own = child.getPath().getName();
        // No wildcard leads into a report, whose rejects would pass for data.
        if (own.equals(name) || (wanted.matches(own) && !FileListing.isMarker(own))) {
          found.add(child);
        }
      }
    }
    return found;
  }
}
