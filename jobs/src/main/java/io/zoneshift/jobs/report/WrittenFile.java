package io.zoneshift.jobs.report;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of an output, as the manifest lists it.
 *
 * @param path below the output's directory, or the name of a single file
 * @param crc32c of a single file, in hexadecimal, since an edit of text may keep its length
 */
public record WrittenFile(String path, long bytes, @Nullable String crc32c) {
  /** The CRC-32C of what a file holds now. */
  public static String checksum(Storage storage, Path file) throws IOException {
    CRC32C sum = new CRC32C();
    try (InputStream in = new CheckedInputStream(storage.open(file), sum)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return inHex(sum.getValue());
  }

  public static String inHex(long crc32c) {
    return HexFormat.of().toHexDigits((int) crc32c);
  }
}
