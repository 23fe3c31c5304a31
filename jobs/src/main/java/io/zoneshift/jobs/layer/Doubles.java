package io.zoneshift.jobs.layer;

import org.jspecify.annotations.Nullable;

/** A column of doubles that are not boxed. A row is NULL where {@code absent} is not 0. */
public final class Doubles implements Cells {
  public final double[] values;
  public final byte[] absent;

  public Doubles(double[] values, byte[] absent) {
    this.values = values;
    this.absent = absent;
  }

  @Override
  public @Nullable Object get(int row) {
    return absent[row] == 0 ? values[row] : null;
  }

  /** Whether no row of a range is NULL. */
  public boolean isWhole(int from, int to) {
    int any = 0;
    for (int row = from; row < to; row++) {
      any |= absent[row];
    }
    return any == 0;
  }
}
