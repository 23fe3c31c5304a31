package io.zoneshift.jobs.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.apache.commons.io.input.TeeInputStream;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.io.SeekableInputStream;

/** The bytes of a file's pages, each held against its checksum before it is passed on. */
final class CheckedPages extends InputStream {
  private final SeekableInputStream file;
  private final long fileLength;
  private byte[] page = new byte[0];
  private int at;
  private int end;

  private CheckedPages(SeekableInputStream file, long fileLength) {
    this.file = file;
    this.fileLength = fileLength;
  }

  /** A stream that may seek only to the start of a page. */
  static SeekableInputStream of(Stored stored) throws IOException {
    long length = stored.getLength();
    CheckedPages pages = new CheckedPages(stored.newStream(), length);
    return new DelegatingSeekableInputStream(pages) {
      @Override
      public long getPos() throws IOException {
        return pages.file.getPos() - (pages.end - pages.at);
      }

      @Override
      public void seek(long position) throws IOException {
        pages.at = pages.end;
        pages.file.seek(position);
      }
    };
  }

  @Override
  public int read() throws IOException {
    fill();
    return Byte.toUnsignedInt(page[at++]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    fill();
    int count = Math.min(length, end - at);
    System.arraycopy(page, at, into, offset, count);
    at += count;
    return count;
  }

  private void fill() throws IOException {
    if (at < end) {
      return;
    }
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    PageHeader header;
    try {
      header = Util.readPageHeader(new TeeInputStream(file, head));
    } catch (IOException e) {
      throw new ParquetDecodingException(e);
    }
    int size = header.getCompressed_page_size();
    if (size < 0 || size > fileLength - file.getPos()) {
      throw new ParquetDecodingException("a page is longer than the file");
    }
    at = 0;
    end = Math.addExact(head.size(), size);
    page = page.length < end ? new byte[end] : page;
    System.arraycopy(head.toByteArray(), 0, page, 0, head.size());
    file.readFully(page, head.size(), size);
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(page, head.size(), size);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw new ParquetDecodingException("a page does not match its CRC checksum");
      }
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
