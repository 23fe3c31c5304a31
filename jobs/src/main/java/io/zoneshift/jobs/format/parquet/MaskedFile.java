package io.zoneshift.jobs.format.parquet;

import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;

/**
 * Shows a Parquet file with another footer, so that the library never sees types that it does not
 * know.
 */
final class MaskedFile implements org.apache.parquet.io.InputFile {
  private final StorageFile file;
  private final long start;
  private final byte[] ending;

  MaskedFile(StorageFile file, long start, byte[] ending) {
    this.file = file;
    this.start = start;
    this.ending = ending;
  }

  @Override
  public long getLength() {
    return start + ending.length;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    MaskedStream stream = new MaskedStream(file.newStream());
    return new DelegatingSeekableInputStream(stream) {
      @Override
      public long getPos() {
        return stream.position;
      }

      @Override
      public void seek(long position) {
        stream.position = position;
      }
    };
  }

  @Override
  public String toString() {
    return file.toString();
  }

  private final class MaskedStream extends InputStream {
    private final SeekableInputStream stored;
    private long position;

    MaskedStream(SeekableInputStream stored) {
      this.stored = stored;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int wanted) throws IOException {
      if (position >= getLength()) {
        return -1;
      }
      int count = (int) Math.min(wanted, (position < start ? start : getLength()) - position);
      if (position < start) {
        stored.seek(position);
        stored.readFully(into, offset, count);
      } else {
        System.arraycopy(ending, (int) (position - start), into, offset, count);
      }
      position += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      stored.close();
    }
  }
}
