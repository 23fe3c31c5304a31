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
 * @param crc32c of any file but the parts of Parquet, in hexadecimal, since an edit of text may
 *     keep its length
 */
public record WrittenFile(String path, long bytes, @Nullable String crc32c) {
  /** A file under that name, whose checksum is computed unless it is known. */
  public static WrittenFile of(Storage storage, Path file, String name, @Nullable Long crc32c)
      throws IOException {
    return new WrittenFile(
        name,
        storage.status(file).orElseThrow().getLen(),
        crc32c == null ? checksum(storage, file) : inHex(crc32c));
  }

  /** Whether that file has this length, and this checksum if there is one. */
  public boolean isAt(Storage storage, Path file) throws IOException {
    return storage
            .status(file)
            .filter(status -> status.isFile() && status.getLen() == bytes)
            .isPresent()
        && (crc32c == null || crc32c.equals(checksum(storage, file)));
  }

  /** The CRC-32C of what a file holds now. */
  public static String checksum(Storage storage, Path file) throws IOException {
    CRC32C sum = new CRC32C();
    try (InputStream in = new CheckedInputStream(storage.open(file), sum)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return inHex(sum.getValue());
  }

  private static String inHex(long crc32c) {
    return HexFormat.of().toHexDigits((int) crc32c);
  }
}
