package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.geometry.BoxFinder;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.SpoolPart;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Writes a split's rows as SQLite's values, for the driver to insert. Each batch is its length in
 * bytes, and then its cells row by row, each after a byte that tells its kind.
 */
final class SpoolWriter implements Sink.SplitWriter {
  static final byte NULL = 0;
  static final byte INTEGER = 1;
  static final byte REAL = 2;
  static final byte TEXT = 3;
  static final byte BLOB = 4;

  private final TableDesign design;

  private final boolean copying;
  private final SpoolPart part;
  private final List<UnaryOperator<Object>> storing;
  private final BoxFinder boxes = new BoxFinder();
  private ByteBuffer block = ByteBuffer.allocate(1 << 16);
  private long hashes;

  /** Where SQLite is copying, it leaves out the cells that the input's table has. */
  SpoolWriter(Storage storage, GeoPackageSink sink, int split, boolean copying) throws IOException {
    design = sink.design();

    this.copying = copying;
    storing = design.columns().stream().map(StoredColumn::storing).toList();
    part = sink.spool().create(storage, split);
  }

  @Override
  public void write(Batch rows) throws IOException {
    part.count(rows);
    int[] spooled = design.spooled(copying);
    @Nullable Object[][] values = new Object[design.columns().size()][];
    for (int column : spooled) {
      values[column] = stored(column, rows);
    }
    block.clear().putInt(0);
    for (int row = 0; row < rows.size(); row++) {
      for (int column : spooled) {
        put(values[column][row]);
      }
    }
    part.out()
        .write(block.putInt(0, block.position() - Integer.BYTES).array(), 0, block.position());
    List<Cells> proved =
        design.proved().stream()
            .<Cells>map(
                column ->
                    row ->
                        column == design.geometry()
                            ? GeometryBlob.demoted(values[column][row])
                            : values[column][row])
            .toList();
    hashes += Digest.of(proved, rows.size(), OptionalLong.empty()).sum();
  }

  private @Nullable Object[] stored(int column, Batch rows) {
    Cells cells = rows.columns().get(design.columns().get(column).output());
    UnaryOperator<Object> store =
        column == design.geometry() ? wkb -> blobOf((byte[]) wkb) : storing.get(column);
    @Nullable Object[] values = new Object[rows.size()];
    for (int row = 0; row < values.length; row++) {
      Object value = cells.get(row);
      values[row] = value == null ? null : store.apply(value);
    }
    return values;
  }

  private byte[] blobOf(byte[] wkb) {
    return GeometryBlob.of(wkb, boxes.boxOf(wkb), design.srs().id());
  }

  private void put(@Nullable Object value) {
    byte[] bytes =
        value instanceof UTF8String text
            ? text.getBytes()
            : value instanceof byte[] own ? own : null;
    int needed = 1 + Long.BYTES + (bytes == null ? 0 : bytes.length);
    if (block.remaining() < needed) {
      block =
          ByteBuffer.allocate(Math.max(2 * block.capacity(), block.position() + needed))
              .put(block.flip());
    }
    if (bytes != null) {
      block.put(value instanceof UTF8String ? TEXT : BLOB).putInt(bytes.length).put(bytes);
    } else if (value instanceof Long whole) {
      block.put(INTEGER).putLong(whole);
    } else if (value instanceof Double real) {
      block.put(REAL).putDouble(real);
    } else {
      block.put(NULL);
    }
  }

  @Override
  public Written commit() throws IOException {
    Written written = part.commit(hashes);
    return copying ? written.asCopied() : written;
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
