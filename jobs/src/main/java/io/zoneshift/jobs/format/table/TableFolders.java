package io.zoneshift.jobs.format.table;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;

/** Refuses to list a table's directory, where the files of deleted rows lie among the live ones. */
public final class TableFolders {
  private static final List<String> LOGS = List.of("_delta_log", "_spark_metadata", ".hoodie");
  private static final String ICEBERG_LOG = "metadata";

  private final Storage storage;
  private final Set<Path> cleared = new HashSet<>();

  public TableFolders(Storage storage) {
    this.storage = storage;
  }

  /** Refuses an entry that is a table's log. */
  public void requireNoLog(FileStatus entry) throws IOException {
    Path path = entry.getPath();
    if (LOGS.contains(path.getName()) || isIcebergLog(entry)) {
      throw JobException.usage(
          "%s is a table, whose %s says which files count. Read it as table:NAME."
              .formatted(Storage.show(path.getParent()), path.getName()));
    }
  }

  /** Refuses a path that lies inside a table, however deep. */
  public void requireOutside(Path path) throws IOException {
    for (Path above = Storage.real(path).getParent();
        above != null && cleared.add(above);
        above = above.getParent()) {
      try {
        for (String log : LOGS) {
          requireNoLog(new Path(above, log));
        }
        requireNoLog(new Path(above, ICEBERG_LOG));
      } catch (AccessDeniedException | AccessControlException e) {
        // A user may be granted one folder of a bucket, and nothing above it.
        return;
      }
    }
  }

  private void requireNoLog(Path path) throws IOException {
    for (FileStatus entry : storage.status(path).stream().toList()) {
      requireNoLog(entry);
    }
  }

  private boolean isIcebergLog(FileStatus entry) throws IOException {
    return entry.isDirectory()
        && entry.getPath().getName().equals(ICEBERG_LOG)
        && storage.list(entry.getPath()).stream()
            .anyMatch(
                file -> file.getPath().getName().matches("v?\\d.*\\.metadata\\.json(\\.gz)?"));
  }
}
