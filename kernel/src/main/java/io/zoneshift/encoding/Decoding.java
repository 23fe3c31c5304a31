package io.zoneshift.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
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

  /** The encoding that the stream's byte order mark names, or else the given one. */
  public static Charset charsetOf(BOMInputStream bytes, Charset unmarked) throws IOException {
    return bytes.hasBOM() ? Charset.forName(bytes.getBOMCharsetName()) : unmarked;
  }

  /** The text of a stream. Bytes that do not decode throw a {@code CharacterCodingException}. */
  public static Reader reader(InputStream bytes, Charset unmarked) throws IOException {
    BOMInputStream in = withoutMark(bytes);
    return new InputStreamReader(in, charsetOf(in, unmarked).newDecoder());
  }

  /**
   * The text of a whole file.
   *
   * @throws IllegalArgumentException with words such as "line 3 is not UTF-8"
   */
  public static String text(byte[] bytes) {
    try (BOMInputStream in = withoutMark(new ByteArrayInputStream(bytes))) {
      Charset charset = charsetOf(in, UTF_8);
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
