package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.layer.Batch;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes the three tables in which SQLite keeps an R-tree, by Sort-Tile-Recursive packing
 * (Leutenegger, Lopez and Edgington 1997). That takes a small part of the time of inserting boxes.
 */
final class PackedTree {
  /** How the tables' names end. */
  static final List<String> TABLES = List.of("_node", "_rowid", "_parent");

  // Boxes are packed so many at a time, which bounds the memory at about 80 MB.
  private static final int MOST_HELD = 1 << 21;
  private static final int SIDES = 4;
  private static final int NODE_HEADER_BYTES = 4;
  private static final int CELL_BYTES = Long.BYTES + SIDES * Float.BYTES;
  private static final long ROOT = 1;

  private final int nodeBytes;
  private final int capacity;
  private final BulkInsert nodes;
  private final BulkInsert leavesOfRows;
  private final BulkInsert parentsOfNodes;
  private final Level rows = new Level();
  private final Level leaves = new Level();
  private long lastNode = ROOT;

  /** Ids with their boxes: west, east, south and north. */
  private static final class Level {
    private long[] ids = new long[Batch.MOST_ROWS];
    private float[] boxes = new float[SIDES * Batch.MOST_ROWS];
    private int size;

    void add(long id, float west, float east, float south, float north) {
      if (size == ids.length) {
        ids = Arrays.copyOf(ids, 2 * size);
        boxes = Arrays.copyOf(boxes, 2 * SIDES * size);
      }
      boxes[SIDES * size] = west;
      boxes[SIDES * size + 1] = east;
      boxes[SIDES * size + 2] = south;
      boxes[SIDES * size + 3] = north;
      ids[size++] = id;
    }

    /** An index below the bits of its box's middle on an axis, so that it sorts by that. */
    long sortable(int index, int axis) {
      int at = SIDES * index + 2 * axis;
      int bits = Float.floatToIntBits(boxes[at] / 2 + boxes[at + 1] / 2);
      return (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | index;
    }
  }

  /** Creates the tables, whose names are only their endings. */
  PackedTree(Database database, int nodeBytes) {
    this.nodeBytes = nodeBytes;
    capacity = (nodeBytes - NODE_HEADER_BYTES) / CELL_BYTES;
    TABLES.forEach(
        table -> database.execute("CREATE TABLE " + table + " (id INTEGER PRIMARY KEY, content)"));
    nodes = new BulkInsert(database, "_node", 2);
    leavesOfRows = new BulkInsert(database, "_rowid", 2);
    parentsOfNodes = new BulkInsert(database, "_parent", 2);
  }

  /** Takes west, east, south and north, which it rounds outwards. */
  void add(long id, double[] sides) {
    if (rows.size == MOST_HELD) {
      pack(rows, 0, leaves, false);
    }
    rows.add(id, below(sides[0]), -below(-sides[1]), below(sides[2]), -below(-sides[3]));
  }

  private static float below(double value) {
    float near = (float) value;
    return near > value ? Math.nextDown(near) : near;
  }

  void finish() {
    Level level = rows;
    Level above = leaves;
    int depth = 0;
    while (level.size > capacity || above.size > 0) {
      pack(level, depth++, above, false);
      level = above;
      above = new Level();
    }
    pack(level, depth, above, true);
    Stream.of(nodes, leavesOfRows, parentsOfNodes).forEach(BulkInsert::finish);
  }

  /** Moves a level's entries into nodes, which it adds to the level above. */
  private void pack(Level level, int depth, Level above, boolean root) {
    long[] order = new long[level.size];
    Arrays.setAll(order, index -> level.sortable(index, 0));
    Arrays.sort(order);
    Arrays.setAll(order, i -> level.sortable((int) order[i], 1));
    int slice = capacity * (int) Math.ceil(Math.sqrt((double) level.size / capacity));
    for (int from = 0; from < level.size; from += slice) {
      Arrays.sort(order, from, Math.min(level.size, from + slice));
    }
    long[] owners = new long[level.size];
    // Even an empty tree has its root.
    for (int from = 0; from < Math.max(1, level.size); from += capacity) {
      long number = root ? ROOT : ++lastNode;
      int count = Math.min(capacity, level.size - from);
      ByteBuffer node =
          ByteBuffer.allocate(nodeBytes)
              .putShort((short) (root ? depth : 0))
              .putShort((short) count);
      float[] box = {
        Float.POSITIVE_INFINITY,
        Float.NEGATIVE_INFINITY,
        Float.POSITIVE_INFINITY,
        Float.NEGATIVE_INFINITY
      };
      for (int i = from; i < from + count; i++) {
        int index = (int) order[i];
        owners[index] = number;
        node.putLong(level.ids[index]);
        for (int side = 0; side < SIDES; side++) {
          float own = level.boxes[SIDES * index + side];
          node.putFloat(own);
          box[side] = side % 2 == 0 ? Math.min(box[side], own) : Math.max(box[side], own);
        }
      }
      nodes.add(number, node.array());
      above.add(number, box[0], box[1], box[2], box[3]);
    }
    for (int index = 0; index < level.size; index++) {
      (depth == 0 ? leavesOfRows : parentsOfNodes).add(level.ids[index], owners[index]);
    }
    level.size = 0;
  }
}
