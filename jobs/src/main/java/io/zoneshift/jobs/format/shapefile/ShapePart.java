package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;

import io.zoneshift.jobs.format.SpoolPart;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Stages the rows of one split. Each row is a number that its {@link AttributeTable} understands,
 * the length of its shape, the shape, and the table's own bytes. The {@link ShapeTotals} and the
 * table's own totals end the file. For one thread.
 */
final class ShapePart implements Closeable {
  static final int BUFFER_BYTES = 1 << 18;

  private final SpoolPart part;
  private final DataOutputStream out;
  private final ShapeTotals totals = new ShapeTotals();
  private final RecordHash hash = new RecordHash();
  private final byte[] header = new byte[Shape.HEADER];

  private long hashes;

  ShapePart(SpoolPart part) {
    this.part = part;
    out = new DataOutputStream(new BufferedOutputStream(part.out(), BUFFER_BYTES));
  }

  /** Begins the rows of a batch that has some, and gives the stream for the table's bytes. */
  DataOutputStream begin(Batch batch) {
    requireRoom(SHP, totals.fileBytes(false));
    part.count(batch);
    return out;
  }

  static void requireRoom(String ending, long bytes) {
    if (bytes > Components.MOST_BYTES) {
      throw JobException.refused(
          "A Shapefile's %s holds at most 2 GB, and this one would have %s or more. Write a GeoPackage or GeoParquet, or convert fewer rows at a time."
              .formatted(ending, Words.counted(bytes, "byte")));
    }
  }

  /** Takes the {@link RecordHash} of its cells. */
  void add(Shape shape, int tableNumber, long cells) throws IOException {
    totals.add(shape);

    hashes += hash.of(shape, cells);
    putInt(header, 0, tableNumber);
    putInt(header, Integer.BYTES, shape.end - shape.start);
    out.write(header);
    out.write(shape.bytes, shape.start, shape.end - shape.start);
  }

  ShapeTotals totals() {
    return totals;
  }

  Written commit(byte[] tableTotals) throws IOException {
    totals.store(out);
    out.write(tableTotals);
    out.close();
    return part.commit(hashes);
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
