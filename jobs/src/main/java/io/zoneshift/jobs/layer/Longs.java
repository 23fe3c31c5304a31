package io.zoneshift.jobs.layer;

import org.jspecify.annotations.Nullable;

/** A column of longs that are not boxed. A row is NULL where {@code absent} is not 0. */
public final class Longs implements Cells {
  public final long[] values;
  public final byte[] absent;

  public Longs(long[] values, byte[] absent) {
    this.values = values;
    this.absent = absent;
  }

  @Override
  public @Nullable Object get(int row) {
    return absent[row] == 0 ? values[row] : null;
  }
}
