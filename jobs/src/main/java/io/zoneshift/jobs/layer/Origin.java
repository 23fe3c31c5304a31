package io.zoneshift.jobs.layer;

/** Packs a row's file and its place there into one long, which sorts as the input does. */
public final class Origin {
  static final int PLACE_BITS = 40;

  private Origin() {}

  /** The place is a line of text or a row, from 1. A table's rows have the origin 0. */
  public static long of(int file, long place) {
    return (long) file << PLACE_BITS | place;
  }

  /** The file's index among the layer's. */
  public static int file(long origin) {
    return (int) (origin >>> PLACE_BITS);
  }

  public static long place(long origin) {
    return origin & ((1L << PLACE_BITS) - 1);
  }
}
