package io.zoneshift.jobs.engine;

import io.zoneshift.definition.Checksums;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.function.HadoopFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads {@code @FILE} definitions and grids, and remembers the checksum of the very bytes that were
 * used.
 */
final class ChecksummedFiles implements DefinitionFiles {
  private final DefinitionFiles files;
  private final Map<String, String> checksums = new LinkedHashMap<>();

  ChecksummedFiles(Storage storage) {
    this(new HadoopFiles(storage::configuration));
  }

  ChecksummedFiles(DefinitionFiles files) {
    this.files = files;
  }

  @Override
  public InputStream open(String path) throws IOException {
    return new DigestInputStream(files.open(path), Checksums.digest()) {
      private boolean closed;

      @Override
      public long skip(long count) throws IOException {
        return readNBytes((int) Math.max(0, Math.min(count, MAX_BYTES))).length;
      }

      @Override
      public void close() throws IOException {
        if (!closed) {
          closed = true;
          try (InputStream stored = in) {
            // A reader may stop short of the end, but the checksum is the whole file's.
            stored.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            checksums.put(path, Checksums.finish(digest));
          }
        }
      }
    };
  }

  /** SHA-256 by path. */
  Map<String, String> checksums() {
    return checksums;
  }
}
