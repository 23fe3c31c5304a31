package io.zoneshift.jobs.format.geopackage;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.jobs.format.LocalFiles;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A GeoPackage on any file system. SQLite reads a local copy of one that is not on a disk. */
record DatabaseFile(URI uri) implements Serializable {
  static final byte[] SIGNATURE = "SQLite format 3\0".getBytes(US_ASCII);

  private static final int HEADER_BYTES = 100;
  private static final int PAGE_SIZE_AT = 16;
  private static final int CHANGES_AT = 24;
  private static final int PAGE_COUNT_AT = 28;
  private static final int COUNTED_CHANGES_AT = 92;
  private static final int MOST_COPIES = 4;

  // The tasks of a process share these, oldest first.
  private static final Map<List<Object>, File> COPIES = new LinkedHashMap<>();

  Path path() {
    return new Path(uri);
  }

  String shown() {
    return Storage.show(path());
  }

  Database open(Storage storage) throws IOException {
    Optional<File> local = LocalFiles.onDisk(path());
    if (local.isPresent()) {
      return Database.toRead(local.get(), shown());
    }
    FileStatus status = storage.fileSystem(path()).getFileStatus(path());
    List<Object> version = List.of(uri, status.getLen(), status.getModificationTime());
    synchronized (COPIES) {
      File copy = COPIES.remove(version);
      if (copy == null) {
        copy = temporary();
        storage.download(path(), copy);
      }
      COPIES.put(version, copy);
      if (COPIES.size() > MOST_COPIES) {
        // A task that has it open goes on reading it.
        Files.deleteIfExists(COPIES.remove(COPIES.keySet().iterator().next()).toPath());
      }
      return Database.toRead(copy, shown());
    }
  }

  /** An empty file that only its owner can read. */
  static File temporary() throws IOException {
    File file = Files.createTempFile("zoneshift", ".sqlite").toFile();
    file.deleteOnExit();
    return file;
  }

  /** Refuses a file that is cut off, or part of whose content lies in a journal. */
  void requireWhole(Storage storage) throws IOException {
    ByteBuffer header = ByteBuffer.wrap(storage.head(path(), HEADER_BYTES));
    if (header.limit() < HEADER_BYTES
        || !header.slice(0, SIGNATURE.length).equals(ByteBuffer.wrap(SIGNATURE))) {
      throw JobException.refused(
          shown() + " is cut off, encrypted or no GeoPackage: it lacks SQLite's header.");
    }
    for (String ending : List.of("-wal", "-journal")) {
      Path journal = Storage.sibling("", Storage.real(path()), ending);
      // A journal that is done with is empty, or begins with zeros.
      byte[] head = storage.exists(journal) ? storage.head(journal, 1) : new byte[0];
      if (head.length > 0 && head[0] != 0) {
        throw JobException.refused(
            "%s may have changes that are still in %s. Close the program that has it open; or, if none has, open and close it once in QGIS or sqlite3."
                .formatted(shown(), journal.getName()));
      }
    }
    long bytes = storage.fileSystem(path()).getFileStatus(path()).getLen();
    long page = header.getChar(PAGE_SIZE_AT) == 1 ? 1 << 16 : header.getChar(PAGE_SIZE_AT);
    long stated = page * Integer.toUnsignedLong(header.getInt(PAGE_COUNT_AT));
    if (header.getInt(CHANGES_AT) == header.getInt(COUNTED_CHANGES_AT) && bytes < stated) {
      throw JobException.refused(
          "%s is cut off: it has %s, and its header says %s. Get a new copy."
              .formatted(shown(), Words.counted(bytes, "byte"), Words.grouped(stated)));
    }
  }
}
