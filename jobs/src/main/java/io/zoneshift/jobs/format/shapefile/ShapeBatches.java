package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a split. The .dbf is read only where a cell is asked for, or a record may be deleted. */
final class ShapeBatches implements BatchReader {
  private static final int BATCH_BYTES = 1 << 21;

  /** No WKB begins so. A bad shape is handed on after it, and so becomes a reject. */
  private static final byte NOT_WKB = (byte) 0xFF;

  private final Shapefile shapefile;
  private final OpenComponents open;
  private final List<Cells> columns = new ArrayList<>();
  private final Shape shape = new Shape();
  private final ShapeToWkb encoder = new ShapeToWkb(shape);
  private final RecordHash hash = new RecordHash();
  private ShapeIndex.@Nullable RecordCursor cursor;
  private int next;
  private int end;

  // Of each row of the batch: its record, its WKB, and where its shape and its runs begin.
  private final int[] records = new int[Batch.MOST_ROWS];
  private final byte[] @Nullable [] geometries = new byte[Batch.MOST_ROWS][];
  private final int[] starts = new int[Batch.MOST_ROWS + 1];
  private final int[] marks = new int[Batch.MOST_ROWS + 1];
  private byte[] shapes = new byte[1 << 12];

  // The records that the batch may have, and the .dbf once it shows them at that place.
  private int first;
  private int limit;
  private @Nullable ByteWindow table;
  private int tableAt;

  ShapeBatches(Storage storage, ShapeSplit split) {
    shapefile = split.shapefile();
    open = new OpenComponents(storage, shapefile.components());
    moveTo(split.from(), split.to());
    for (DbfField field : shapefile.fields()) {
      DbfColumn column = new DbfColumn(shapefile, field, split.fieldTypes().get(columns.size()));
      columns.add(row -> column.valueIn(tableBytes(), placeOf(records[row]), records[row]));
    }
    columns.add(row -> geometries[row]);
  }

  /** Goes on with other records. */
  void moveTo(int from, int to) {
    next = from;
    end = to;
  }

  private int recordBytes() {
    DbfHeader header = shapefile.table();
    return header == null ? 1 : header.recordBytes();
  }

  private byte[] tableBytes() {
    if (table == null) {
      try {
        table = open.window(DBF);
        long position = requireNonNull(shapefile.table()).positionOf(first);
        tableAt = table.show(position, (limit - first) * recordBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return table.bytes;
  }

  /** In the {@link #tableBytes}, once those have been asked for. */
  private int placeOf(int record) {
    return tableAt + (record - first) * recordBytes();
  }

  @Override
  public @Nullable Batch next() throws IOException {
    Batch batch = nextUnchecked();
    if (batch == null) {
      open.requireIntact();
    }
    return batch;
  }

  /** The same, but at the end it does not unpack the rest of a zip for its checksums. */
  @Nullable Batch nextUnchecked() throws IOException {
    int size = 0;
    while (size == 0 && next < end) {
      first = next;
      limit = Math.min(end, first + Math.min(Batch.MOST_ROWS, BATCH_BYTES / recordBytes()));
      table = null;
      encoder.clear();
      for (; next < limit && starts[size] < BATCH_BYTES; next++) {
        if (shapefile.survey().deleted == 0 || tableBytes()[placeOf(next)] != DbfHeader.DELETED) {
          read(size++);
        }
      }
    }
    InputFile file = shapefile.components().file();
    return file.batchOf(
        size, columns, row -> Origin.of(file.number(), records[row] + 1L), Cells.NULLS);
  }

  private void read(int row) throws IOException {
    if (cursor == null) {
      cursor = shapefile.index().new RecordCursor(open);
    }
    cursor.moveTo(next);
    int start = starts[row];
    int length = cursor.length;
    if (length > shapes.length - start) {
      shapes = Arrays.copyOf(shapes, 2 * start + length);
    }
    System.arraycopy(cursor.bytes(), cursor.start, shapes, start, length);
    if (shape.read(shapes, start, length) && encoder.isExpressible()) {
      geometries[row] = shape.pointCount == 0 ? null : encoder.encode();
    } else {
      byte[] bad = new byte[1 + length];
      bad[0] = NOT_WKB;
      System.arraycopy(shapes, start, bad, 1, length);
      geometries[row] = bad;
    }
    records[row] = next;
    starts[row + 1] = start + length;
    marks[row + 1] = encoder.mark();
  }

  /** The hash of the row's record in the .dbf; 0 if there is no .dbf. */
  long hashOfCells(int row) {
    if (shapefile.table() == null) {
      return 0;
    }
    byte[] bytes = tableBytes();
    return hash.ofCopied(bytes, placeOf(records[row]), recordBytes());
  }

  int recordOf(int row) {
    return records[row];
  }

  /**
   * The row's own shape with the vertices of its converted WKB, valid until the next call. Null if
   * either has none, or they are built differently.
   */
  @Nullable Shape moved(int row, byte @Nullable [] converted) {
    byte[] given = geometries[row];
    if (given == null || converted == null || given[0] == NOT_WKB) {
      return null;
    }
    shape.read(shapes, starts[row], starts[row + 1] - starts[row]);
    double areaBefore = shape.kind() == Shape.POLYGON ? shape.area() : 0;
    if (!encoder.putBack(given, converted, marks[row], marks[row + 1])) {
      return null;
    }
    // A mirror image would turn every shell into a hole.
    if (areaBefore != 0 && areaBefore * shape.area() < 0) {
      IntStream.range(0, shape.partCount).forEach(shape::reverse);
    }
    return shape;
  }

  @Override
  public void close() throws IOException {
    open.close();
  }
}
