package io.zoneshift.jobs.format.shapefile;

import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The files of one Shapefile, each opened when it is first wanted. For one thread. */
final class OpenComponents implements Closeable {
  private final Storage storage;
  private final Components components;
  private final Map<String, ByteWindow> windows = new HashMap<>();
  private final List<Closeable> streams = new ArrayList<>();
  private final List<ShapeArchive.Unpacking> unpacked = new ArrayList<>();
  private @Nullable ShapeArchive archive;

  OpenComponents(Storage storage, Components components) {
    this.storage = storage;
    this.components = components;
  }

  /** For an ending that the Shapefile has. */
  ByteWindow window(String ending) throws IOException {
    ByteWindow window = windows.get(ending);
    if (window == null) {
      window = components.zipped() ? inArchive(ending) : plain(components.path(ending));
      windows.put(ending, window);
    }
    return window;
  }

  private ByteWindow inArchive(String ending) throws IOException {
    if (archive == null) {
      archive = ShapeArchive.open(storage, components.file().path(), components.zipEncoding());
      streams.add(archive);
    }
    ShapeArchive.Unpacking entry = archive.unpack(components.name(ending));
    streams.add(entry);
    unpacked.add(entry);
    return new ByteWindow(entry, entry.size());
  }

  private ByteWindow plain(Path file) throws IOException {
    FSDataInputStream in = storage.open(file);
    streams.add(in);
    return new ByteWindow(in::readFully, storage.status(file).orElseThrow().getLen());
  }

  /** Holds what was opened in a zip against its checksums. */
  void requireIntact() throws IOException {
    for (ShapeArchive.Unpacking entry : unpacked) {
      entry.reach(entry.size());
    }
  }

  @Override
  public void close() throws IOException {
    Closeable[] all = streams.toArray(Closeable[]::new);
    // A shared archive must not be closed twice.
    streams.clear();
    IOUtils.close(all);
  }
}
