package io.zoneshift.spark.catalyst;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;
import scala.Tuple2;
import scala.collection.mutable.LongMap;

/**
 * Packs rows into blocks, each of one group and for one partition. A block's key holds both, and
 * sorts by the group. In a block each row follows its length.
 */
final class RowBlocks implements Iterator<Tuple2<Object, byte[]>> {
  private static final int GROUP_BITS = 36;
  private static final int BLOCK_BYTES = 1 << 15;
  // With more than this waiting, or so many groups, every block goes out as it is.
  private static final int MOST_BYTES = 1 << 24;
  private static final int MOST_GROUPS = 1 << 16;

  private final Iterator<GroupedRow> source;
  private final UnsafeProjection flatten;
  private final PartitionedRows.Router router;
  private final LongMap<OpenBlock[]> open = new LongMap<>();
  private final Deque<Tuple2<Object, byte[]>> ready = new ArrayDeque<>();
  private long heldBytes;

  private static final class OpenBlock {
    final long key;
    byte[] bytes = {};
    int length;

    OpenBlock(long key) {
      this.key = key;
    }
  }

  RowBlocks(Iterator<GroupedRow> source, StructType schema, PartitionedRows.Router router) {
    this.source = source;
    this.router = router;
    flatten = UnsafeProjection.create(schema);
  }

  static int partitionOf(long key) {
    return (int) (key >>> GROUP_BITS);
  }

  /** Each row is valid until the next is asked for. */
  static Iterator<InternalRow> rowsOf(byte[] block, int width) {
    UnsafeRow row = new UnsafeRow(width);
    return new Iterator<>() {
      private long at = Platform.BYTE_ARRAY_OFFSET;

      @Override
      public boolean hasNext() {
        return at < Platform.BYTE_ARRAY_OFFSET + (long) block.length;
      }

      @Override
      public InternalRow next() {
        row.pointTo(block, at + Integer.BYTES, Platform.getInt(block, at));
        at += Integer.BYTES + (long) row.getSizeInBytes();
        return row;
      }
    };
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && source.hasNext()) {
      add(source.next());
    }
    if (ready.isEmpty()) {
      releaseAll();
    }
    return !ready.isEmpty();
  }

  @Override
  public Tuple2<Object, byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void add(GroupedRow grouped) {
    UnsafeRow row = flatten.apply(grouped.values);
    OpenBlock[] blocks = open.getOrNull(grouped.group);
    if (blocks == null) {
      blocks = begin(grouped.group);
    }
    // By its content, so that a task which is tried again sends each row the same way.
    OpenBlock block = blocks[blocks.length == 1 ? 0 : Math.floorMod(row.hashCode(), blocks.length)];
    append(row, block);
    if (heldBytes > MOST_BYTES || open.size() > MOST_GROUPS) {
      releaseAll();
    } else if (block.length >= BLOCK_BYTES) {
      release(block);
    }
  }

  private OpenBlock[] begin(long group) {
    OpenBlock[] blocks =
        IntStream.of(router.partitionsOf(group))
            .mapToObj(partition -> new OpenBlock((long) partition << GROUP_BITS | (group + 1)))
            .toArray(OpenBlock[]::new);
    open.update(group, blocks);
    return blocks;
  }

  private void append(UnsafeRow row, OpenBlock block) {
    int end = block.length + Integer.BYTES + row.getSizeInBytes();
    if (end > block.bytes.length) {
      int room = Math.max(end, Math.min(2 * end, BLOCK_BYTES + BLOCK_BYTES / 8));
      heldBytes += room - block.bytes.length;
      block.bytes = Arrays.copyOf(block.bytes, room);
    }
    long at = Platform.BYTE_ARRAY_OFFSET + (long) block.length;
    Platform.putInt(block.bytes, at, row.getSizeInBytes());
    row.writeToMemory(block.bytes, at + Integer.BYTES);
    block.length = end;
  }

  private void release(OpenBlock block) {
    if (block.length > 0) {
      ready.add(new Tuple2<>(block.key, Arrays.copyOf(block.bytes, block.length)));
    }
    block.length = 0;
  }

  private void releaseAll() {
    Portable.toJava(open.valuesIterator())
        .forEachRemaining(blocks -> Stream.of(blocks).forEach(this::release));
    open.clear();
    heldBytes = 0;
  }
}
