package io.zoneshift.jobs.export;

import static java.util.Objects.requireNonNull;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/**
 * Reads an export's inputs from the local disk, and writes its files whole and never over those.
 */
final class ExportFiles implements DefinitionFiles {
  private final Path output;
  private final boolean overwrite;
  private final Set<Path> inputs = new LinkedHashSet<>();

  ExportFiles(String output, boolean overwrite) {
    JobException.requireUsage(
        !output.isBlank()
            && !output.endsWith("/")
            && !output.matches("(?s)\\w+:/.*|.*\\p{Cntrl}.*"),
        "--output '" + output + "' is not the path of a local file, such as shift.proj.");
    this.output = Path.of(output);
    this.overwrite = overwrite;
  }

  Path output() {
    return output;
  }

  @Override
  public InputStream open(String path) throws IOException {
    InputStream in = LOCAL.open(path);
    inputs.add(Path.of(path));
    return in;
  }

  void requireWritable(Path file) throws IOException {
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    String name = (file.equals(output) ? "--output " : "The pipeline's triangulation ") + file;
    JobException.requireUsage(
        Files.isRegularFile(file), name + " exists, and is no file. Choose another --output.");
    for (Path input : inputs) {
      JobException.requireUsage(
          !Files.isSameFile(input, file),
          name + " is the input " + input + ", which is never replaced. Choose another --output.");
    }
    JobException.requireUsage(overwrite, name + " exists. To replace it add --overwrite.");
  }

  /** No file gets its name before all are on the disk. */
  void write(Map<Path, byte[]> files) throws IOException {
    for (Path file : files.keySet()) {
      requireWritable(file);
    }
    Map<Path, Path> targets = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        boolean replaces = Files.exists(file.getKey());
        Path target = replaces ? file.getKey().toRealPath() : file.getKey().toAbsolutePath();
        Path folder = requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
          Files.createDirectories(folder);
        }
        Path draft = Files.createFile(folder.resolve(".zoneshift-" + UUID.randomUUID()));
        targets.put(draft, target);
        // A private file stays so, as it holds the parameters of a shift.
        if (replaces && Files.getFileStore(target).supportsFileAttributeView("posix")) {
          Set<PosixFilePermission> rights = new HashSet<>(Files.getPosixFilePermissions(target));
          rights.add(PosixFilePermission.OWNER_WRITE);
          Files.setPosixFilePermissions(draft, rights);
        }
        Files.write(draft, file.getValue(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      }
      for (Map.Entry<Path, Path> draft : targets.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (FileAlreadyExistsException e) {
      throw JobException.usage(
          "--output " + output + " lies below " + e.getFile() + ", which is no directory.");
    } catch (IOException e) {
      String reason = e instanceof AccessDeniedException ? "access is denied." : e.getMessage();
      throw JobException.failed("--output " + output + " can't be written: " + reason, e);
    } finally {
      for (Path draft : targets.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }
}
