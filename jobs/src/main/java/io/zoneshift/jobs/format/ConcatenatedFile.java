package io.zoneshift.jobs.format;

import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;

/** Makes a file of a head, the parts of a spool as they are, and a tail; and reads it back. */
public final class ConcatenatedFile {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Spool spool;
  private final List<Written.Part> parts;
  private final byte[] head;
  private final byte[] separator;
  private final byte[] tail;

  /** Parses the bytes that one part has become. */
  @FunctionalInterface
  public interface PartDigest extends Serializable {
    Digest of(InputStream part) throws IOException;
  }

  private record ByteRange(long start, long end) implements Serializable {}

  public ConcatenatedFile(
      Spool spool, Written written, byte[] head, byte[] separator, byte[] tail) {
    this.spool = spool;
    parts = written.partsInOrder();
    this.head = head;
    this.separator = separator;
    this.tail = tail;
  }

  /** Uses the parts up, and gives the file's CRC-32C. */
  public long write(Storage storage) throws IOException {
    CRC32C checksum = new CRC32C();
    try (OutputStream out =
        new CheckedOutputStream(storage.create(spool.staging().path()), checksum)) {
      out.write(head);
      for (int i = 0; i < parts.size(); i++) {
        out.write(separator, 0, i == 0 ? 0 : separator.length);
        try (InputStream in = spool.open(storage, parts.get(i))) {
          IOUtils.copy(in, out, BUFFER_BYTES);
        }
        spool.delete(storage, parts.get(i));
      }
      out.write(tail);
    }
    return checksum.getValue();
  }

  /** Each part's place in the file is read by a task of its own, and the last runs to the tail. */
  public Digest readBack(Cluster cluster, PartDigest digest) throws IOException {
    Staging staging = spool.staging();
    List<ByteRange> ranges = new ArrayList<>();
    long start = head.length;
    for (Written.Part part : parts.subList(0, Math.max(0, parts.size() - 1))) {
      ranges.add(new ByteRange(start, start + part.bytes()));
      start += part.bytes() + separator.length;
    }
    long length = cluster.storage().status(staging.path()).orElseThrow().getLen();
    ranges.add(new ByteRange(start, Math.max(start, length - tail.length)));
    return cluster
        .runner()
        .run(
            ranges,
            (storage, range) -> {
              try (FSDataInputStream file = storage.open(staging.path())) {
                file.seek(range.start());
                return digest.of(
                    BoundedInputStream.builder()
                        .setInputStream(file)
                        .setMaxCount(range.end() - range.start())
                        .get());
              }
            },
            Digest::plus);
  }
}
