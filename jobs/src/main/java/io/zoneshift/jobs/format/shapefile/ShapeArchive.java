package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.zoneshift.jobs.format.LocalFiles;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.SharedFile;
import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A zip of Shapefiles that is being read. No name in it is ever used as a path. Thread-safe. */
final class ShapeArchive extends SharedFile {
  private static final long MOST_BYTES_IN_ALL = 32L << 30;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final Pattern LEADS_OUTSIDE =
      Pattern.compile("(?s)(/|[A-Za-z]:).*|(.*/)?\\.\\.(/.*)?");
  private static final Pattern BYPRODUCT =
      Pattern.compile("(?s)__MACOSX/.*|(.*/)?(\\._[^/]*|\\.DS_Store|Thumbs\\.db|[^/]*\\.lock)?");

  /** That of the names which are not flagged as UTF-8. */
  final Charset charset;

  private final String shown;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();
  private final Map<InputFile, ZipListing> contents = new HashMap<>();

  /** Of its files, but for those that operating systems add. */
  final List<String> names;

  /**
   * What a zip holds.
   *
   * @param shapefiles by the names of their layers, which have their folders only if those are
   *     needed
   * @param doubtful the layers to which another encoding would give other names
   * @param others the files that belong to no Shapefile
   */
  record ZipListing(
      Map<String, Components> shapefiles, List<String> doubtful, Set<String> others) {}

  private ShapeArchive(String shown, ZipFile zip, Charset charset) {
    this.charset = charset;
    this.shown = shown;
    this.zip = zip;
    zip.stream().forEach(entry -> entries.putIfAbsent(nameOf(entry), entry));
    names =
        entries.keySet().stream()
            .filter(name -> !BYPRODUCT.matcher(name).matches())
            .sorted()
            .toList();
  }

  /** Names that are not UTF-8 are taken for that encoding, or else for the zip format's own. */
  static ShapeArchive open(Storage storage, Path file, @Nullable String encoding)
      throws IOException {
    return storage
        .recentFiles()
        .open(
            ShapeArchive.class,
            List.of(file, Objects.requireNonNullElse(encoding, UTF_8.name())),
            () ->
                LocalFiles.open(storage, file, local -> open(Storage.show(file), local, encoding)));
  }

  private static ShapeArchive open(String shown, File file, @Nullable String encoding)
      throws IOException {
    String fault = "";
    for (String name :
        Stream.of(UTF_8.name(), encoding, "IBM437").filter(Objects::nonNull).toList()) {
      try {
        Charset charset = Charset.forName(name);
        return new ShapeArchive(shown, withNamesIn(charset, file), charset);
      } catch (ZipException | EOFException e) {
        fault = JobException.rootMessage(e);
      }
    }
    throw damaged(shown, fault);
  }

  private static ZipFile withNamesIn(Charset charset, File file) throws IOException {
    ZipFile zip = new ZipFile(file, charset);
    try {
      // A comment is decoded only with its entry.
      zip.stream().forEach(Objects::requireNonNull);
      return zip;
    } catch (IllegalArgumentException undecodable) {
      zip.close();
      throw new ZipException("a comment is not " + charset);
    }
  }

  private static JobException damaged(String shown, String fault) {
    return JobException.refused(
        "%s is cut off, damaged, encrypted or packed by another method than Deflate (%s). Copy it again, or unpack it yourself."
            .formatted(shown, fault));
  }

  /** Some programs on Windows put a backslash after a folder. */
  private static String nameOf(ZipEntry entry) {
    return entry.getName().replace('\\', '/');
  }

  private boolean isInDoubt(String name) {
    return !charset.equals(UTF_8) && name.chars().anyMatch(sign -> sign > Byte.MAX_VALUE);
  }

  synchronized ZipListing contents(InputFile file) {
    return contents.computeIfAbsent(file, this::list);
  }

  private ZipListing list(InputFile file) {
    requireSafe();
    List<String> mains = names.stream().filter(own -> Components.endsIn(own, SHP)).toList();
    Function<String, String> bare = main -> Components.stemOf(main).replaceFirst("(?s).*/", "");
    boolean distinct = mains.stream().map(bare).distinct().count() == mains.size();
    Components.Neighbours neighbours = new Components.Neighbours(names);
    Map<String, Components> layers = new LinkedHashMap<>();
    for (String main : mains) {
      String layer = distinct ? bare.apply(main) : Components.stemOf(main);
      if (layers.put(layer, neighbours.of(file, charset.name(), main)) != null) {
        throw refusal("holds two Shapefiles called '" + layer + "'");
      }
    }
    Set<String> others = new TreeSet<>(names);
    layers.values().forEach(own -> own.names().values().forEach(others::remove));
    others.removeIf(
        name ->
            Components.COMPANIONS.indexes().stream()
                .anyMatch(ending -> Components.endsIn(name, ending)));
    return new ZipListing(
        layers, layers.keySet().stream().filter(this::isInDoubt).toList(), others);
  }

  private void requireSafe() {
    Set<String> seen = new HashSet<>();
    long total = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      String name = nameOf(entry);
      if (LEADS_OUTSIDE.matcher(name).matches()) {
        throw refusal("would unpack '" + name + "' outside its folder");
      }
      if (!seen.add(name) && !name.endsWith("/")) {
        throw refusal("holds '" + name + "' twice");
      }
      if (entry.getSize() < 0 || entry.getSize() > Components.MOST_BYTES) {
        throw refusal("would unpack '" + name + "' to more than the limit of 2 GB for a file");
      }
      total += entry.getSize();
    }
    if (total > MOST_BYTES_IN_ALL) {
      throw refusal("would unpack to more than the limit of 32 GB for a zip");
    }
  }

  private JobException refusal(String problem) {
    return JobException.refused(
        shown + " " + problem + ". If you trust it, unpack it yourself and name its .shp.");
  }

  Unpacking unpack(String name) throws IOException {
    ZipEntry entry = entries.get(name);
    if (entry == null) {
      throw damaged(shown, name + " can't be found");
    }
    return new Unpacking(entry);
  }

  @Override
  protected void release() throws IOException {
    zip.close();
  }

  /**
   * Unpacks an entry into a temporary file as far as it is read, since an index may lead back. For
   * one thread.
   */
  final class Unpacking implements ByteWindow.ByteSource, Closeable {
    private final ZipEntry entry;
    private final CheckedInputStream in;
    private final FileChannel copy;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private long unpacked;

    Unpacking(ZipEntry entry) throws IOException {
      this.entry = entry;
      in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
      copy = FileChannel.open(Files.createTempFile("zoneshift", ""), READ, WRITE, DELETE_ON_CLOSE);
    }

    long size() {
      return entry.getSize();
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(in, copy);
    }

    void reach(long end) throws IOException {
      while (unpacked < end) {
        int count = (int) Math.min(buffer.length, entry.getSize() - unpacked);
        unpack(count);
        for (ByteBuffer rest = ByteBuffer.wrap(buffer, 0, count); rest.hasRemaining(); ) {
          copy.write(rest);
        }
      }
    }

    private void unpack(int count) throws IOException {
      try {
        IOUtils.readFully(in, buffer, 0, count);
        unpacked += count;
        if (unpacked == entry.getSize() && in.read() >= 0) {
          throw refusal("would unpack '" + entry.getName() + "' to more than it declares");
        }
        if (unpacked == entry.getSize() && in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("its checksum is wrong");
        }
      } catch (ZipException | EOFException e) {
        throw damaged(shown, entry.getName() + ": " + JobException.rootMessage(e));
      }
    }

    @Override
    public void read(long position, byte[] into, int offset, int count) throws IOException {
      reach(position + count);
      for (ByteBuffer rest = ByteBuffer.wrap(into, offset, count); rest.hasRemaining(); ) {
        if (copy.read(rest, position + rest.position() - offset) < 0) {
          throw new EOFException(entry.getName());
        }
      }
    }
  }
}
