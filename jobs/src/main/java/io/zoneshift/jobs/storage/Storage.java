package io.zoneshift.jobs.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.zoneshift.encoding.Decoding;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.spark.function.HadoopFiles;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Reads, writes and moves files on any of Hadoop's file systems. Whatever fails throws, where
 * Hadoop would return false.
 */
public final class Storage {
  private static final int MAX_TEXT_BYTES = 64 << 20;

  private static final Set<String> OBJECT_STORES =
      Set.of(
          "s3", "s3a", "s3n", "gs", "wasb", "wasbs", "abfs", "abfss", "oss", "cos", "cosn", "obs",
          "bos", "oci", "swift", "tos");

  private final Configuration configuration;
  private final PlainDisk disk;
  private final boolean hasUsualDisk;
  private final RecentFiles recentFiles = new RecentFiles();

  public Storage(Configuration configuration) {
    this.configuration = configuration;
    disk = new PlainDisk(configuration);
    hasUsualDisk = configuration.get("fs.file.impl") == null;
  }

  public Configuration configuration() {
    return configuration;
  }

  public RecentFiles recentFiles() {
    return recentFiles;
  }

  public FileSystem fileSystem(Path path) throws IOException {
    URI uri =
        path.toUri().getScheme() == null ? FileSystem.getDefaultUri(configuration) : path.toUri();
    // Hadoop's own search would first log in, and load every file system that it has.
    if (hasUsualDisk && "file".equals(uri.getScheme())) {
      return disk;
    }
    FileSystem system = HadoopFiles.fileSystem(path, configuration);
    return system.getClass() == RawLocalFileSystem.class ? disk : system;
  }

  /** The absolute path that a flag names. */
  public Path resolve(String flag, String text) {
    try {
      Path path = HadoopFiles.path(text);
      return fileSystem(path).makeQualified(path);
    } catch (IOException | RuntimeException e) {
      throw JobException.usage(
          flag + " '" + text + "' is not a path that can be used: " + JobException.rootMessage(e));
    }
  }

  /** With the links of a local disk followed, so that one place has one name. */
  public static Path real(Path path) throws IOException {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme())
        ? new Path("file", null, new File(uri.getPath()).getCanonicalPath())
        : path;
  }

  /** Whether two places are one, or one lies inside the other. */
  public boolean overlap(Path a, Path b) throws IOException {
    String first = real(a).toUri().getPath().replaceFirst("/?$", "/");
    String second = real(b).toUri().getPath().replaceFirst("/?$", "/");
    return (first.startsWith(second) || second.startsWith(first)) && sameFileSystem(a, b);
  }

  /** Hadoop knows when two addresses, such as one with a default port and one without, are one. */
  private boolean sameFileSystem(Path a, Path b) throws IOException {
    try {
      fileSystem(a).makeQualified(b);
      return true;
    } catch (IllegalArgumentException wrongFileSystem) {
      return false;
    }
  }

  /** Whether a rename there is a copy. */
  public static boolean isObjectStore(Path path) {
    return OBJECT_STORES.contains(
        String.valueOf(path.toUri().getScheme()).toLowerCase(Locale.ROOT));
  }

  /** A path as a user would type it. */
  public static String show(Path path) {
    URI uri = path.toUri();
    if (!"file".equals(uri.getScheme())) {
      return path.toString();
    }
    String here = new File("").getAbsolutePath() + "/";
    return uri.getPath().startsWith(here) ? uri.getPath().substring(here.length()) : uri.getPath();
  }

  /** Unlike {@code new Path(folder, name)}, takes a name with a colon. */
  public static Path child(Path folder, String name) {
    return new Path(folder, new Path(null, null, "./" + name));
  }

  /** A path's neighbour whose name has something before and after its own. */
  public static Path sibling(String prefix, Path path, String suffix) {
    return child(path.getParent(), prefix + path.getName() + suffix);
  }

  /** Where Hadoop keeps the checksum of a local file. */
  public static Path checksumOf(Path file) {
    return sibling(".", file, ".crc");
  }

  /** Another place on the same file system. */
  public static Path withPath(Path model, String path) {
    return new Path(model.toUri().getScheme(), model.toUri().getAuthority(), path);
  }

  public Optional<FileStatus> status(Path path) throws IOException {
    try {
      return Optional.of(fileSystem(path).getFileStatus(path));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  public boolean exists(Path path) throws IOException {
    return status(path).isPresent();
  }

  /** In the order of their names. */
  public List<FileStatus> list(Path folder) throws IOException {
    return Stream.of(fileSystem(folder).listStatus(folder))
        .sorted(Comparator.comparing(status -> status.getPath().getName()))
        .toList();
  }

  /**
   * What {@link #list} drops on a local disk: broken links, and names not in this locale's
   * encoding.
   */
  public List<String> unlisted(Path folder) throws IOException {
    if (!(fileSystem(folder) instanceof RawLocalFileSystem local)) {
      return List.of();
    }
    File directory = local.pathToFile(folder);
    return Stream.of(Objects.requireNonNullElse(directory.list(), new String[0]))
        .filter(name -> !new File(directory, name).exists())
        .toList();
  }

  public FSDataInputStream open(Path file) throws IOException {
    return fileSystem(file).open(file);
  }

  /** Fills a local file, which keeps its permissions, for a library that reads no other. */
  public void download(Path file, File copy) throws IOException {
    try (InputStream in = open(file);
        OutputStream out = Files.newOutputStream(copy.toPath())) {
      in.transferTo(out);
    }
  }

  /** Up to so many bytes from the start of a file. */
  public byte[] head(Path file, int bytes) throws IOException {
    try (InputStream in = open(file)) {
      return in.readNBytes(bytes);
    }
  }

  /** A text file that a flag names. */
  public String readText(String flag, String name) throws IOException {
    Path file = resolve(flag, name);
    if (status(file)
        .filter(status -> status.isFile() && status.getLen() <= MAX_TEXT_BYTES)
        .isEmpty()) {
      throw JobException.usage(flag + " " + show(file) + " is not a file, or is over 64 MB.");
    }
    try {
      return Decoding.text(head(file, MAX_TEXT_BYTES));
    } catch (IllegalArgumentException e) {
      throw JobException.usage(
          flag + " " + show(file) + " " + e.getMessage() + ". Save it as UTF-8.");
    }
  }

  public OutputStream create(Path file) throws IOException {
    return fileSystem(file).create(file, true);
  }

  public void write(Path file, String text) throws IOException {
    try (OutputStream out = create(file)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** Never into or over something that exists. */
  public void rename(Path from, Path to) throws IOException {
    String failure = "Could not rename " + show(from) + " to " + show(to);
    if (exists(to)) {
      throw new IOException(failure + ", which exists.");
    }
    if (!fileSystem(from).rename(from, to)) {
      throw new IOException(failure + ".");
    }
  }

  /** Gives a path the access rights of another of its kind, so that a private output stays so. */
  public void copyRights(FileStatus model, Path path) throws IOException {
    FileSystem system = fileSystem(path);
    FileStatus own = system.getFileStatus(path);
    if (isObjectStore(path) || own.isDirectory() != model.isDirectory()) {
      return;
    }
    FsPermission mode = model.getPermission();
    boolean groupMatters =
        mode.getGroupAction().implies(FsAction.READ)
            != mode.getOtherAction().implies(FsAction.READ);
    if (groupMatters && !own.getGroup().equals(model.getGroup())) {
      try {
        system.setOwner(path, null, model.getGroup());
      } catch (IOException e) {
        throw JobException.failed(
            "The group %s decides who may read %s, and the new output can't be given it. Run as one of its members."
                .formatted(model.getGroup(), show(model.getPath())),
            e);
      }
    }
    if (model.hasAcl()) {
      system.modifyAclEntries(path, system.getAclStatus(model.getPath()).getEntries());
    }
    system.setPermission(path, mode);
  }

  /** Whether a directory is encrypted with a key that its parent does not pass on. */
  public boolean isEncryptionRoot(FileStatus directory) throws IOException {
    if (!directory.isEncrypted() || isObjectStore(directory.getPath())) {
      return false;
    }
    Path parent = directory.getPath().getParent();
    FileSystem system = fileSystem(parent);
    return system instanceof DistributedFileSystem hdfs
        ? !hdfs.getEZForPath(directory.getPath()).equals(hdfs.getEZForPath(parent))
        : !system.getFileStatus(parent).isEncrypted();
  }

  /** Forces a file or a tree, if it is there, onto a local disk. Other storage has replicas. */
  public void sync(Path path) throws IOException {
    if (!(fileSystem(path) instanceof RawLocalFileSystem local) || !exists(path)) {
      return;
    }
    if (local.pathToFile(path).isFile()) {
      force(local.pathToFile(path));
      return;
    }
    for (FileStatus entry : list(path)) {
      sync(entry.getPath());
    }
    syncNames(path);
  }

  /** Forces the entries of directories onto a local disk, so that a rename there lasts. */
  public void syncNames(@Nullable Path... folders) throws IOException {
    for (Path folder : folders) {
      if (folder != null && fileSystem(folder) instanceof RawLocalFileSystem local) {
        try {
          force(local.pathToFile(folder));
        } catch (IOException unsupported) {
          // Windows and some network mounts can't force a directory, and write it through.
        }
      }
    }
  }

  /** Forces one local file or directory onto its disk. */
  public static void force(File file) throws IOException {
    try (FileChannel channel = FileChannel.open(file.toPath(), file.isFile() ? WRITE : READ)) {
      channel.force(true);
    }
  }

  /** Deletes Hadoop's checksum of a local file, by which Spark would call its successor damaged. */
  public void dropChecksum(Path file) throws IOException {
    if (fileSystem(file) instanceof RawLocalFileSystem
        && status(checksumOf(file)).filter(FileStatus::isFile).isPresent()) {
      delete(checksumOf(file));
    }
  }

  /** A file or a tree, to a path that is free, on any file system. */
  public void copy(Path from, Path to) throws IOException {
    if (!FileUtil.copy(fileSystem(from), from, fileSystem(to), to, false, configuration)) {
      throw new IOException("Could not copy " + show(from) + " to " + show(to) + ".");
    }
  }

  /** A file or a tree, if it is there. */
  public void delete(Path path) throws IOException {
    if (exists(path) && !fileSystem(path).delete(path, true)) {
      throw new IOException("Could not delete " + show(path) + ".");
    }
  }

  /** Whether there is nothing, or only an empty directory. */
  public boolean isVacant(Path path) throws IOException {
    Optional<FileStatus> status = status(path);
    return status.isEmpty()
        || (status.get().isDirectory() && list(path).isEmpty() && unlisted(path).isEmpty());
  }

  /** A device or a pipe has no length either, and is not one. */
  public boolean isEmptyFile(FileStatus status) throws IOException {
    return status.isFile()
        && status.getLen() == 0
        && !(fileSystem(status.getPath()) instanceof RawLocalFileSystem local
            && !local.pathToFile(status.getPath()).isFile());
  }

  public void deleteIfEmpty(Path folder) throws IOException {
    if (exists(folder) && isVacant(folder)) {
      fileSystem(folder).delete(folder, false);
    }
  }
}
