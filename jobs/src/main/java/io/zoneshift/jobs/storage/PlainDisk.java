package io.zoneshift.jobs.storage;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Shell;

/** Uses the local disk without Hadoop's checksum files, and with renames that are atomic. */
final class PlainDisk extends RawLocalFileSystem {
  private static final String MODE = "unix:mode";
  private static final int INHERITANCE_BITS = 06000;

  PlainDisk(Configuration configuration) {
    Uncheck.run(() -> initialize(URI.create("file:///"), configuration));
  }

  /** Hadoop would start a {@code chmod} for every file and directory that it makes. */
  @Override
  public void setPermission(Path path, FsPermission permission) throws IOException {
    if (Shell.WINDOWS) {
      super.setPermission(path, permission);
      return;
    }
    java.nio.file.Path file = pathToFile(path).toPath();
    // As with chmod, a directory goes on handing its group down.
    int kept =
        Files.isDirectory(file) ? (int) Files.getAttribute(file, MODE) & INHERITANCE_BITS : 0;
    Files.setAttribute(file, MODE, permission.toShort() | kept);
  }

  /** Hadoop would fall back to copying and deleting, which can stop with neither copy whole. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    try {
      Files.move(
          pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (FileSystemException e) {
      throw new IOException(
          "Could not rename %s to %s: %s. It must be writable, and no mount point."
              .formatted(
                  Storage.show(from),
                  Storage.show(to),
                  Objects.requireNonNullElse(e.getReason(), e.getClass().getSimpleName())));
    }
  }
}
