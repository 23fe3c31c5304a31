package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.putBigEndian;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putSize;

import io.zoneshift.jobs.message.JobException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Gathers the bounds, types and size of all the records of a .shp, which its header needs. */
final class ShapeTotals {
  static final int FILE_CODE = 9994;
  static final int FILE_HEADER = 100;
  static final int LENGTH_AT = 24;
  static final int TYPE_AT = 32;
  static final int STORED_BYTES = 8 * Double.BYTES + 3 * Long.BYTES;

  private static final int VERSION = 1000;
  private static final int AXES = 4;

  // East, north, Z and M.
  private final double[] least = new double[AXES];
  private final double[] most = new double[AXES];
  // A bit for each type.
  private long types;
  private long bytes;
  private long missingMeasureBytes;

  ShapeTotals() {
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
  }

  /** Also brings the shape's own bounds up to date. */
  void add(Shape shape) {
    shape.refreshBounds(this);
    types |= 1L << shape.type;
    bytes += Shape.HEADER + shape.end - shape.start;
    missingMeasureBytes += shape.mAt < 0 ? shape.ordinateBytes() : 0;
  }

  void widen(int axis, double low, double high) {
    least[axis] = Math.min(least[axis], low);
    most[axis] = Math.max(most[axis], high);
  }

  /** Whether any M is known. */
  boolean isMeasured() {
    return least[3] <= most[3];
  }

  /** The one type that can hold them all, once those without M are given unknown ones. */
  int commonType() {
    int common = Shape.NULL;
    for (long rest = types & ~1L; rest != 0; rest &= rest - 1) {
      int type = Long.numberOfTrailingZeros(rest);
      if (common != Shape.NULL && type != common + Shape.WITH_M) {
        throw JobException.refused(
            "A Shapefile holds one type of geometry, and these rows have both %s and %s. Write a GeoPackage or GeoParquet, or convert each type apart."
                .formatted(Shape.nameOf(common), Shape.nameOf(type)));
      }
      common = type;
    }
    return common;
  }

  /** Of the .shp, if every record is given M or not. */
  long fileBytes(boolean measured) {
    return FILE_HEADER + bytes + (measured ? missingMeasureBytes : 0);
  }

  /** Of a .shp or a .shx of that length. */
  byte[] header(int type, long length) {
    byte[] header = new byte[FILE_HEADER];
    putBigEndian(header, 0, FILE_CODE);
    putSize(header, LENGTH_AT, length);
    ByteBuffer rest = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    rest.position(LENGTH_AT + Integer.BYTES).putInt(VERSION).putInt(type);
    for (double bound :
        new double[] {least[0], least[1], most[0], most[1], least[2], most[2], least[3], most[3]}) {
      rest.putDouble(Double.isFinite(bound) ? bound : 0);
    }
    return header;
  }

  void store(DataOutput out) throws IOException {
    for (int axis = 0; axis < AXES; axis++) {
      out.writeDouble(least[axis]);
      out.writeDouble(most[axis]);
    }
    out.writeLong(types);
    out.writeLong(bytes);
    out.writeLong(missingMeasureBytes);
  }

  /** Adds what another has stored. */
  void addStored(DataInput in) throws IOException {
    for (int axis = 0; axis < AXES; axis++) {
      widen(axis, in.readDouble(), in.readDouble());
    }
    types |= in.readLong();
    bytes += in.readLong();
    missingMeasureBytes += in.readLong();
  }
}
