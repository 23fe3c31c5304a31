package io.zoneshift.jobs.format;

import io.zoneshift.jobs.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Optional;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.apache.hadoop.fs.Path;

/** Lends a file of any file system to a library that needs one on this machine's disk. */
public final class LocalFiles {
  private LocalFiles() {}

  /** Empty if it needs a copy. */
  public static Optional<File> onDisk(Path file) {
    return "file".equals(file.toUri().getScheme())
        ? Optional.of(new File(file.toUri().getPath()))
        : Optional.empty();
  }

  /** Opens the file or a copy of it. A copy is deleted at once, and stays readable while open. */
  public static <R> R open(Storage storage, Path file, IOFunction<File, R> opener)
      throws IOException {
    if (onDisk(file).isPresent()) {
      return opener.apply(onDisk(file).get());
    }
    File copy = Files.createTempFile("zoneshift", "").toFile();
    try {
      storage.download(file, copy);
      return opener.apply(copy);
    } finally {
      Files.delete(copy.toPath());
    }
  }

  /** Creates or changes the file, or a copy that then takes its place. */
  public static void edit(Storage storage, Path file, IOConsumer<File> editor) throws IOException {
    if (onDisk(file).isPresent()) {
      storage.fileSystem(file).mkdirs(file.getParent());
      editor.accept(onDisk(file).get());
      return;
    }
    File folder = Files.createTempDirectory("zoneshift").toFile();
    try {
      File copy = new File(folder, "copy");
      if (storage.exists(file)) {
        storage.download(file, copy);
      }
      editor.accept(copy);
      try (OutputStream out = storage.create(file)) {
        Files.copy(copy.toPath(), out);
      }
    } finally {
      FileUtils.deleteDirectory(folder);
    }
  }
}
