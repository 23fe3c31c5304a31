package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.intAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putBigEndian;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putDouble;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putSize;
import static io.zoneshift.jobs.format.shapefile.Components.CPG;
import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static io.zoneshift.jobs.format.shapefile.Components.PRJ;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static io.zoneshift.jobs.format.shapefile.Components.SHX;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Joins the {@link ShapePart}s of an output into its .shp, .shx and .dbf, in one pass. */
final class PartJoiner {
  private final Storage storage;
  private final ShapefileSink sink;
  private final Written written;
  private final AttributeTable table;
  private final ShapeTotals totals = new ShapeTotals();
  private final int type;
  // Whether records that lack M are given unknown ones.
  private final boolean measured;
  private final byte[] header = new byte[Shape.HEADER];
  private final Shape shape = new Shape();
  private int records;
  private long position = ShapeTotals.FILE_HEADER;

  /** The copy is null unless the parts hold the input's own records. */
  PartJoiner(
      Storage storage,
      ShapefileSink sink,
      Written written,
      AttributeTable table,
      @Nullable ShapefileCopy copy)
      throws IOException {
    this.storage = storage;
    this.sink = sink;
    this.written = written;
    this.table = table;
    for (Written.Part part : written.parts()) {
      try (FSDataInputStream in = sink.spool().open(storage, part)) {
        in.seek(endOfRows(part));
        totals.addStored(in);
        table.addTotals(in);
      }
    }
    type = copy == null ? totals.commonType() : copy.type();
    measured = copy == null && (totals.isMeasured() || type > Shape.WITH_M);
  }

  private long endOfRows(Written.Part part) {
    return part.bytes() - ShapeTotals.STORED_BYTES - table.totalsBytes();
  }

  /** Refuses files that would be too large before it begins any. */
  void write(ShapefileSink.ComponentOutput output) throws IOException {
    long rows = written.digest().rows();
    DbfHeader fields = table.header().orElse(null);
    ShapePart.requireRoom(SHP, totals.fileBytes(measured));
    ShapePart.requireRoom(DBF, fields == null ? 0 : fields.positionOf(rows) + 1);
    try (OutputStream shp = buffered(output.create(SHP));
        OutputStream shx = buffered(output.create(SHX));
        OutputStream dbf =
            fields == null ? OutputStream.nullOutputStream() : buffered(output.create(DBF))) {
      shp.write(totals.header(type, totals.fileBytes(measured)));
      shx.write(totals.header(type, ShapeTotals.FILE_HEADER + Shape.HEADER * rows));
      dbf.write(fields == null ? new byte[0] : fields.bytesFor(rows));
      for (Written.Part part : written.partsInOrder()) {
        join(part, shp, shx, dbf);
        sink.spool().delete(storage, part);
      }
      dbf.write(DbfHeader.END_OF_FILE);
    }
    writeText(output, PRJ, sink.prj());
    writeText(output, CPG, table.codePage().orElse(null));
  }

  private static OutputStream buffered(OutputStream out) {
    return new BufferedOutputStream(out, ShapePart.BUFFER_BYTES);
  }

  private static void writeText(
      ShapefileSink.ComponentOutput output, String ending, @Nullable String text)
      throws IOException {
    if (text != null) {
      try (OutputStream out = output.create(ending)) {
        out.write(text.getBytes(UTF_8));
      }
    }
  }

  private void join(Written.Part part, OutputStream shp, OutputStream shx, OutputStream dbf)
      throws IOException {
    try (FSDataInputStream in = sink.spool().open(storage, part)) {
      ByteWindow rows = new ByteWindow(in::readFully, endOfRows(part));
      for (long next = 0; next < rows.length; ) {
        int at = rows.show(next, Shape.HEADER);
        int number = intAt(rows.bytes, at);
        int length = intAt(rows.bytes, at + Integer.BYTES);
        at = rows.show(next + Shape.HEADER, length);
        writeShape(rows.bytes, at, length, shp, shx);
        next += Shape.HEADER + length;
        next += table.write(part, number, rows, next, dbf);
      }
    }
  }

  private void writeShape(byte[] bytes, int start, int length, OutputStream shp, OutputStream shx)
      throws IOException {
    int added = 0;
    if (measured && shape.read(bytes, start, length) && shape.type != Shape.NULL && shape.mAt < 0) {
      putInt(bytes, start, type);
      added = shape.ordinateBytes();
    }
    putSize(header, 0, position);
    putSize(header, Integer.BYTES, (long) length + added);
    shx.write(header);
    putBigEndian(header, 0, ++records);
    shp.write(header);
    shp.write(bytes, start, length);
    for (int at = 0; at < added; at += Double.BYTES) {
      putDouble(header, 0, Shape.NO_MEASURE);
      shp.write(header);
    }
    position += Shape.HEADER + length + added;
  }
}
