package io.zoneshift.jobs.storage;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * Unpacks gzip of any number of members. The JDK's own reader stops in silence at a damaged one.
 */
public final class Gzip extends ProxyInputStream {
  private static final int SIGNATURE_BYTES = 2;

  private Gzip(InputStream content) {
    super(content);
  }

  /** The content of a file, which is a {@code Gzip} if the file is packed. */
  public static InputStream contentOf(InputStream file) throws IOException {
    BufferedInputStream in = new BufferedInputStream(file);
    in.mark(SIGNATURE_BYTES);
    byte[] signature = in.readNBytes(SIGNATURE_BYTES);
    in.reset();
    if (!GzipCompressorInputStream.matches(signature, signature.length)) {
      return in;
    }
    try {
      return new Gzip(new GzipCompressorInputStream(in, /* decompressConcatenated= */ true));
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  @Override
  protected void handleIOException(IOException e) throws IOException {
    throw damaged(e);
  }

  private static UnreadableFileException damaged(IOException e) {
    return new UnreadableFileException(
        "is truncated or damaged gzip" + (e.getMessage() == null ? "" : ": " + e.getMessage()));
  }
}
