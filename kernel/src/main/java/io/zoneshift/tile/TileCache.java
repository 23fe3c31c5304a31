package io.zoneshift.tile;

import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a bounded number of immutable values by tile id, and builds each on first use. A look-up
 * takes no lock and allocates nothing: a reader that misses a racing insertion only builds an equal
 * value.
 */
public final class TileCache<T extends TileCache.Keyed> {
  /** With this many entries the cache starts afresh. China takes about 20,000. */
  static final int CAPACITY = 1 << 17;

  // Few collisions, since each costs a mispredicted branch.
  private static final int SLOTS_PER_ENTRY = 8;
  private static final int INITIAL_SLOTS = 256;

  /** Must be immutable, as it is published without a lock. */
  public interface Keyed {
    long id();
  }

  private final LongFunction<T> builder;
  private final IntFunction<@Nullable T[]> newSlots;
  private volatile @Nullable T[] slots;
  private int size;

  public TileCache(LongFunction<T> builder, IntFunction<@Nullable T[]> newSlots) {
    this.builder = builder;
    this.newSlots = newSlots;
    slots = newSlots.apply(INITIAL_SLOTS);
  }

  public T get(long id) {
    T entry = find(slots, id);
    return entry != null ? entry : put(builder.apply(id));
  }

  private static <T extends Keyed> @Nullable T find(@Nullable T[] table, long id) {
    int mask = table.length - 1;
    int slot = TileId.slot(id, table.length);
    T entry = table[slot & mask];
    while (entry != null && entry.id() != id) {
      entry = table[++slot & mask];
    }
    return entry;
  }

  synchronized T put(T entry) {
    if (size == CAPACITY) {
      slots = newSlots.apply(INITIAL_SLOTS);
      size = 0;
    } else if (size * SLOTS_PER_ENTRY >= slots.length) {
      @Nullable T[] larger = newSlots.apply(2 * slots.length);
      for (T kept : slots) {
        if (kept != null) {
          store(larger, kept);
        }
      }
      slots = larger;
    }
    size += store(slots, entry) ? 1 : 0;
    return entry;
  }

  synchronized int size() {
    return size;
  }

  /** True if the id is new. */
  private boolean store(@Nullable T[] table, T entry) {
    for (int slot = TileId.slot(entry.id(), table.length); ; slot++) {
      T present = table[slot & (table.length - 1)];
      if (present == null || present.id() == entry.id()) {
        table[slot & (table.length - 1)] = entry;
        return present == null;
      }
    }
  }
}
