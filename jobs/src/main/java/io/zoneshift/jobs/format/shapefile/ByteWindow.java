package io.zoneshift.jobs.format.shapefile;

import java.io.IOException;
import java.util.Arrays;

/** Shows any stretch of a file in one array, and reads ahead while the stretches run on. */
final class ByteWindow {
  private static final int LEAST_AHEAD = 1 << 9;
  private static final int MOST_AHEAD = 1 << 18;

  /** Reads so many bytes from a position into an array at an offset. */
  interface ByteSource {
    void read(long position, byte[] into, int offset, int count) throws IOException;
  }

  /** The file's length. */
  final long length;

  /** Valid until the next call of {@link #show}, which may replace it. */
  byte[] bytes = {};

  private final ByteSource source;
  private long start;
  private int filled;
  private int ahead = LEAST_AHEAD;

  ByteWindow(ByteSource source, long length) {
    this.source = source;
    this.length = length;
  }

  /** Gives where a stretch, which must lie in the file, now begins in {@link #bytes}. */
  int show(long position, int count) throws IOException {
    if (position < start || position + count > start + filled) {
      refill(position, count);
    }
    return (int) (position - start);
  }

  private void refill(long position, int count) throws IOException {
    boolean runsOn = position >= start && position <= start + filled + LEAST_AHEAD;
    ahead = runsOn ? Math.min(MOST_AHEAD, 2 * ahead) : LEAST_AHEAD;
    start = position;
    filled = (int) Math.max(count, Math.min(ahead, length - position));
    if (filled > bytes.length) {
      bytes = new byte[filled];
    }
    source.read(position, bytes, 0, filled);
  }

  byte[] copy(long position, int count) throws IOException {
    int at = show(position, count);
    return Arrays.copyOfRange(bytes, at, at + count);
  }
}
