package io.zoneshift.jobs.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import org.apache.commons.io.input.TeeInputStream;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.SeekableInputStream;

/** A file's pages, each held against its checksum. As a stream it gives them with their headers. */
final class CheckedPages extends InputStream {
  private final SeekableInputStream file;
  private final long fileLength;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private byte[] page = new byte[0];
  private long position;
  private int at;
  private int length;

  /** Several may share the file, for one thread. */
  CheckedPages(SeekableInputStream file, long fileLength) {
    this.file = file;
    this.fileLength = fileLength;
  }

  PageHeader headerAt(long start) throws IOException {
    head.reset();
    file.seek(start);
    PageHeader header;
    try {
      header = Util.readPageHeader(new TeeInputStream(file, head));
    } catch (IOException e) {
      throw new ParquetDecodingException(e);
    }
    position = start + head.size();
    if (header.getCompressed_page_size() < 0 || end(header) > fileLength) {
      throw new ParquetDecodingException("a page is longer than the file");
    }
    return header;
  }

  /** Where the page whose header was just read ends. */
  long end(PageHeader header) {
    return position + header.getCompressed_page_size();
  }

  /** The rest of that page, valid until the next is read. */
  ByteBuffer body(PageHeader header) throws IOException {
    int size = header.getCompressed_page_size();
    length = Math.addExact(head.size(), size);
    page = page.length < length ? new byte[length] : page;
    file.readFully(page, head.size(), size);
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(page, head.size(), size);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw new ParquetDecodingException("a page does not match its CRC checksum");
      }
    }
    return ByteBuffer.wrap(page, head.size(), size).slice();
  }

  /** A stream that may seek only to the start of a page. */
  SeekableInputStream seekable() {
    return new DelegatingSeekableInputStream(this) {
      @Override
      public long getPos() {
        return position - (length - at);
      }

      @Override
      public void seek(long start) {
        at = length;
        position = start;
      }
    };
  }

  @Override
  public int read() throws IOException {
    fill();
    return Byte.toUnsignedInt(page[at++]);
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    fill();
    int count = Math.min(wanted, length - at);
    System.arraycopy(page, at, into, offset, count);
    at += count;
    return count;
  }

  private void fill() throws IOException {
    if (at == length) {
      PageHeader header = headerAt(position);
      body(header);
      position = end(header);
      System.arraycopy(head.toByteArray(), 0, page, 0, head.size());
      at = 0;
    }
  }
}
