package io.zoneshift.geometry;

import io.zoneshift.batch.BatchConverter;
import io.zoneshift.plan.Plan;
import java.util.ArrayList;
import java.util.List;

/** Converts geometries a batch at a time, by one call for all their vertices. For one thread. */
public final class Features {
  // Few enough for the processor's cache.
  private static final int MOST_FEATURES = 64;
  private static final int MOST_VERTICES = 1 << 12;

  private final List<Feature> pool = new ArrayList<>();
  private final Srids srids = new Srids();
  private BatchConverter batch = new BatchConverter();
  private int size;

  /** Begins the next batch. The features of the last one are used again. */
  public void clear() {
    // A huge geometry must not keep its arrays.
    if (batch.nulls.length > 16 * MOST_VERTICES) {
      batch = new BatchConverter();
      pool.clear();
    }
    size = 0;
  }

  public boolean isFull() {
    return size == MOST_FEATURES || batch.offsets[size] >= MOST_VERTICES;
  }

  /** Adds WKB or EWKB; or, as text in UTF-8, WKT, EWKT or hexadecimal WKB. */
  public void add(Plan plan, byte[] geometry, boolean text) {
    if (size == pool.size()) {
      pool.add(new Feature());
    }
    Feature feature = pool.get(size);
    feature.read(geometry, text);
    feature.putInto(batch, size++, plan);
  }

  public void convert(Plan plan) {
    batch.convertRows(plan, size);
    for (int row = 0; row < size; row++) {
      pool.get(row).takeFrom(batch, row, plan, srids);
    }
  }

  /** In the order of their adding. */
  public Feature get(int index) {
    return pool.get(index);
  }

  /** Converts a batch of one. */
  public Feature convert(Plan plan, byte[] geometry, boolean text) {
    clear();
    add(plan, geometry, text);
    convert(plan);
    return get(0);
  }
}
