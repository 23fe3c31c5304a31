package io.zoneshift.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Turns bytes into text: strict UTF-8, unless a byte order mark names another encoding. */
public final class Decoding {
  private Decoding() {}

  /** The bytes after a byte order mark, if they begin with one. */
  public static BOMInputStream withoutMark(InputStream bytes) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(bytes)
        .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
        .get();
  }

  /**
   * The text of a whole file.
   *
   * @throws IllegalArgumentException with words such as "line 3 is not UTF-8"
   */
  public static String text(byte[] bytes) {
    try (BOMInputStream in = withoutMark(new ByteArrayInputStream(bytes))) {
      Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
      CharBuffer text = CharBuffer.allocate(bytes.length);
      boolean failed =
          charset.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes()), text, true).isError();
      String decoded = text.flip().toString();
      if (failed) {
        throw new IllegalArgumentException(
            "line " + (decoded + ".").lines().count() + " is not " + charset.name());
      }
      return decoded;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
