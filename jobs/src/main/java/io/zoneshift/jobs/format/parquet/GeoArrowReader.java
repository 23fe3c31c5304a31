package io.zoneshift.jobs.format.parquet;

import io.zoneshift.geometry.Feature;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.ParquetDecodingException;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row group's GeoArrow geometries as ISO WKB. Within a geometry, a NULL list is taken as
 * empty and a NULL coordinate as NaN.
 */
final class GeoArrowReader {
  private final GeoArrow encoding;
  private final String name;
  // In the order of the axes, or the one leaf of interleaved coordinates.
  private final ColumnReader[] leaves;
  // The least definition levels of a geometry, and of a member of each list.
  private final int present;
  private final int[] filled;
  // Of each leaf. Past its end a reader would only repeat itself.
  private long left;
  private ByteBuffer wkb = ByteBuffer.allocate(1 << 10).order(ByteOrder.LITTLE_ENDIAN);

  GeoArrowReader(GeoArrow encoding, Type field, List<ColumnReader> stored, long values) {
    left = values;
    this.encoding = encoding;
    name = field.getName();
    leaves =
        stored.stream()
            .sorted(
                Comparator.comparingInt(
                    leaf -> "xyzm".indexOf(leaf.getDescriptor().getPrimitiveType().getName())))
            .toArray(ColumnReader[]::new);
    MessageType schema = ParquetInput.alone(field);
    String[] path = leaves[0].getDescriptor().getPath();
    present = field.isRepetition(Type.Repetition.OPTIONAL) ? 1 : 0;
    filled =
        IntStream.rangeClosed(1, path.length)
            .mapToObj(length -> Arrays.copyOf(path, length))
            .filter(node -> schema.getType(node).isRepetition(Type.Repetition.REPEATED))
            .mapToInt(schema::getMaxDefinitionLevel)
            .toArray();
  }

  byte @Nullable [] next() {
    if (left <= 0) {
      throw new ParquetDecodingException("a column has fewer values than its row group has rows");
    }
    if (leaves[0].getCurrentDefinitionLevel() < present) {
      passAbsent();
      return null;
    }
    wkb.clear();
    wkb.put((byte) 1).putInt(encoding.code());
    node(0);
    return Arrays.copyOf(wkb.array(), wkb.position());
  }

  private void node(int level) {
    makeRoom();
    if (level == encoding.depth()) {
      vertex();
      return;
    }
    int place = wkb.position();
    wkb.putInt(0);
    if (leaves[0].getCurrentDefinitionLevel() < filled[level]) {
      passAbsent();
      return;
    }
    int count = 0;
    // At the end of a chunk a reader shows a repetition level of 0.
    do {
      if (encoding.holdsParts(level)) {
        wkb.put((byte) 1).putInt(encoding.partCode());
      }
      node(level + 1);
      count++;
    } while (leaves[0].getCurrentRepetitionLevel() == level + 1);
    wkb.putInt(place, count);
  }

  private void vertex() {
    int axes = encoding.axes().length();
    if (leaves.length > 1) {
      for (ColumnReader leaf : leaves) {
        coordinate(leaf);
      }
    } else if (leaves[0].getCurrentDefinitionLevel() < filled[encoding.depth()]) {
      passAbsent();
      IntStream.range(0, axes).forEach(axis -> wkb.putDouble(Double.NaN));
    } else {
      for (int axis = 1; axis <= axes; axis++) {
        coordinate(leaves[0]);
        if ((leaves[0].getCurrentRepetitionLevel() > encoding.depth()) != (axis < axes)) {
          throw new ParquetDecodingException(
              "a vertex of '%s' does not have the %d coordinates that its geometry_types promise"
                  .formatted(name, axes));
        }
      }
    }
  }

  private void coordinate(ColumnReader leaf) {
    boolean held = leaf.getCurrentDefinitionLevel() == leaf.getDescriptor().getMaxDefinitionLevel();
    double value = held ? leaf.getDouble() : Double.NaN;
    // Parquet's writer knows one NaN only, and the proof compares bits.
    wkb.putDouble(Double.isNaN(value) ? Double.NaN : value);
    consume(leaf);
  }

  private void passAbsent() {
    for (ColumnReader leaf : leaves) {
      consume(leaf);
    }
  }

  private void consume(ColumnReader leaf) {
    leaf.consume();
    left -= leaf == leaves[0] ? 1 : 0;
  }

  /** For a count or a vertex, and the header that may follow it. */
  private void makeRoom() {
    if (wkb.remaining() >= 8 * Double.BYTES) {
      return;
    }
    // Up to here a geometry that is too large is rejected as any other is.
    if (wkb.capacity() > Feature.MAX_SIZE) {
      throw new ParquetDecodingException(
          "a geometry of '%s' is far larger than the %d MB that one may have"
              .formatted(name, Feature.MAX_SIZE >> 20));
    }
    wkb = ByteBuffer.allocate(2 * wkb.capacity()).order(ByteOrder.LITTLE_ENDIAN).put(wkb.flip());
  }
}
