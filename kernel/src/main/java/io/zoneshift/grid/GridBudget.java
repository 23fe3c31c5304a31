package io.zoneshift.grid;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** Counts the memory that one file takes, and refuses the file before the heap runs out. */
final class GridBudget {
  // A global geoid at one minute has 233 million nodes. A broadcast holds less than 2 GB.
  private static final long MAX_BYTES = 250_000_000L * Float.BYTES;
  // Arrays are copied as they grow, and again when they are broadcast.
  private static final int SHARES_OF_HEAP = 5;

  private final long heapBytes;
  private long keptBytes;
  private long passingBytes;
  private long fileBytes;

  GridBudget(long heapBytes) {
    this.heapBytes = heapBytes;
  }

  /** Counts what stays in memory and goes to the executors. */
  void keep(long count, int bytesEach) throws IOException {
    if (count > (MAX_BYTES - keptBytes) / bytesEach) {
      throw new IOException(
          "it is larger than the limit of 250 million nodes with heights, 125 million with"
              + " horizontal offsets, or 3 million vertices and triangles. Cut it to your area.");
    }
    keptBytes += count * bytesEach;
    requireHeap();
  }

  /** Counts a stream's bytes as they pass, for a reader that may hold all of them for a while. */
  InputStream charging(InputStream file, int heapBytesEach) {
    return new ProxyInputStream(file) {
      @Override
      protected void afterRead(int bytes) throws IOException {
        fileBytes += Math.max(0, bytes);
        if (fileBytes > MAX_BYTES) {
          throw new IOException("it is larger than the limit of 1 GB. Cut it to your area.");
        }
        passingBytes = fileBytes * heapBytesEach;
        requireHeap();
      }
    };
  }

  /** How much more the file may take for a moment. */
  long spareBytes() {
    return heapBytes / SHARES_OF_HEAP - keptBytes - passingBytes;
  }

  private void requireHeap() throws IOException {
    long neededBytes = (keptBytes + passingBytes) * SHARES_OF_HEAP;
    if (neededBytes > heapBytes) {
      throw new IOException(
          "it needs a heap of at least %d MB, and Java has %d MB. Cut it to your area, or give more"
                  .formatted((neededBytes >> 20) + 1, heapBytes >> 20)
              + " with -Xmx in JAVA_OPTS, or with Spark's --driver-memory and --executor-memory.");
    }
  }
}
