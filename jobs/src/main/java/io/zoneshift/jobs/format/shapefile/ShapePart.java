package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Draft;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Stages the rows of one split. Each row is a number that its {@link AttributeTable} understands,
 * the length of its shape, the shape, and the table's own bytes. The {@link ShapeTotals} and the
 * table's own totals end the file. For one thread.
 */
final class ShapePart implements Closeable {
  static final int BUFFER_BYTES = 1 << 18;

  private final Draft draft;
  private final int split;
  private final ShapeTotals totals = new ShapeTotals();
  private final CRC32C checksum = new CRC32C();
  private final byte[] header = new byte[Shape.HEADER];
  private @Nullable DataOutputStream out;
  private long origin;
  private long rows;
  private long hashes;

  ShapePart(Draft draft, int split) {
    this.draft = draft;
    this.split = split;
  }

  /** Begins the rows of a batch that has some, and gives the stream for the table's bytes. */
  DataOutputStream begin(Batch batch) throws IOException {
    requireRoom(SHP, totals.fileBytes(false));
    if (out == null) {
      origin = batch.origin(0);
      out = new DataOutputStream(new BufferedOutputStream(draft.create(), BUFFER_BYTES));
    }
    return out;
  }

  static void requireRoom(String ending, long bytes) {
    if (bytes > Components.MOST_BYTES) {
      throw JobException.refused(
          "A Shapefile's %s holds at most 2 GB, and this one would have %s or more. Write a GeoPackage or GeoParquet, or convert fewer rows at a time."
              .formatted(ending, Words.counted(bytes, "byte")));
    }
  }

  void add(Shape shape, int tableNumber) throws IOException {
    totals.add(shape);
    rows++;
    hashes += shape.hash(checksum);
    putInt(header, 0, tableNumber);
    putInt(header, Integer.BYTES, shape.end - shape.start);
    requireNonNull(out).write(header);
    out.write(shape.bytes, shape.start, shape.end - shape.start);
  }

  ShapeTotals totals() {
    return totals;
  }

  /** Takes the table's totals, and whether its records are the input's own. */
  Written commit(byte[] tableTotals, boolean copied) throws IOException {
    if (out == null) {
      return Written.NOTHING;
    }
    totals.store(out);
    out.write(tableTotals);
    out.close();
    long bytes = draft.storage().status(draft.path()).orElseThrow().getLen();
    draft.commit();
    return new Written(
        new Digest(rows, hashes),
        List.of(new Written.Part(origin, split, bytes)),
        copied ? rows : 0,
        0);
  }

  @Override
  public void close() throws IOException {
    try (draft) {
      IOUtils.close(out);
    }
  }
}
