package io.zoneshift.jobs.format.shapefile;

import io.zoneshift.jobs.format.Digest;
import java.util.zip.CRC32C;

/**
 * Hashes a shape together with its record of the .dbf, so that the proof fails if attributes stand
 * beside another shape. For one thread.
 */
final class RecordHash {
  private final CRC32C checksum = new CRC32C();

  /** Takes the hash of the shape's cells, or 0 if it has none. */
  long of(Shape shape, long cells) {
    return Digest.mix(shape.hash(checksum), cells);
  }

  /** The hash of cells that are copied as one run of bytes. */
  long ofCopied(byte[] bytes, int start, int length) {
    checksum.reset();
    checksum.update(bytes, start, length);
    return checksum.getValue();
  }

  /**
   * Stirs in a cell that is printed. Its field's width and decimals are known only later, so what
   * could be padding is passed over: blanks, the fillers of NULL, and zeros that end a fraction.
   */
  static long mixPrinted(long cells, byte[] bytes, int start, int length) {
    int first = start;
    int end = start + length;
    while (first < end && bytes[end - 1] == ' ') {
      end--;
    }
    int point = first;
    while (point < end && bytes[point] != '.') {
      point++;
    }
    while (point < end && (bytes[end - 1] == '0' || point == end - 1)) {
      end--;
    }
    while (first < end && mayPad(bytes[first])) {
      first++;
    }
    long hash = 0;
    for (int at = first; at < end; at++) {
      hash = 31 * hash + bytes[at];
    }
    return Digest.mix(cells, hash);
  }

  private static boolean mayPad(byte sign) {
    return sign == ' ' || sign == '0' || sign == '*' || sign == '?';
  }
}
