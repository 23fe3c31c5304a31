package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.doubleAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.intAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putDouble;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;

import io.zoneshift.jobs.format.Digest;
import java.util.zip.CRC32C;

/**
 * A view of one record of a .shp, without its number and length. The layout is that of Esri's
 * Shapefile Technical Description (1998). For one thread.
 */
final class Shape {
  static final int NULL = 0;
  static final int POINT = 1;
  static final int LINE = 3;
  static final int POLYGON = 5;
  static final int MULTIPOINT = 8;
  static final int MULTIPATCH = 31;

  // What Z and M add to the four plain types.
  static final int WITH_Z = 10;
  static final int WITH_M = 20;

  /** The bytes of a record's number and length, and of an entry of the .shx. */
  static final int HEADER = 8;

  // The bytes of an east and a north, and of the least and the greatest Z or M.
  static final int PAIR = 16;
  static final int RANGE = 16;

  /** What is written for an M that is not known. */
  static final double NO_MEASURE = -Double.MAX_VALUE;

  private static final int BOX_AT = 4;
  private static final int COUNTS_AT = 36;

  byte[] bytes = {};
  int start;
  int type;
  int partCount;
  int pointCount;

  // Places in the bytes; those of Z and M are -1 where it has none.
  int partsAt;
  int pointsAt;
  int zAt;
  int mAt;
  int end;

  static boolean isType(int type) {
    int kind = type % 10;
    return type == NULL
        || type == MULTIPATCH
        || (type < 30 && (kind == POINT || kind == LINE || kind == POLYGON || kind == MULTIPOINT));
  }

  /** The type without its Z and M. */
  static int kindOf(int type) {
    return type == MULTIPATCH ? type : type % 10;
  }

  static boolean hasZ(int type) {
    return type / 10 % 2 == 1;
  }

  static boolean isMeasure(double value) {
    return value > -1e38;
  }

  static String nameOf(int type) {
    String kind =
        switch (kindOf(type)) {
          case POINT -> "Point";
          case LINE -> "PolyLine";
          case POLYGON -> "Polygon";
          case MULTIPOINT -> "MultiPoint";
          case MULTIPATCH -> "MultiPatch";
          default -> "Null";
        };
    return kind + (type == MULTIPATCH || type < WITH_Z ? "" : hasZ(type) ? "Z" : "M");
  }

  int kind() {
    return kindOf(type);
  }

  /** Looks at a record. False if it is no whole shape. */
  boolean read(byte[] array, int from, int length) {
    if (length < Integer.BYTES || !isType(intAt(array, from))) {
      return false;
    }
    bytes = array;
    start = from;
    type = intAt(array, from);
    int kind = kind();
    boolean parted = hasParts(kind);
    if (kind > POINT && length < COUNTS_AT + (parted ? 8 : 4)) {
      return false;
    }
    partCount = parted ? intAt(array, from + COUNTS_AT) : 0;
    pointCount = kind <= POINT ? kind : intAt(array, from + COUNTS_AT + (parted ? 4 : 0));
    if (partCount < 0 || pointCount < 0 || 4L * partCount + (long) PAIR * pointCount > length) {
      return false;
    }
    // Some programs empty a shape by clearing only its count of parts.
    pointCount = parted && partCount == 0 ? 0 : pointCount;
    layOut(false);
    if (type > WITH_Z && end - start + ordinateBytes() <= length) {
      layOut(true);
    }
    return end - start <= length && (!parted || pointCount == 0 || hasSoundParts());
  }

  private static boolean hasParts(int kind) {
    return kind == LINE || kind == POLYGON || kind == MULTIPATCH;
  }

  private void layOut(boolean measured) {
    int kind = kind();
    partsAt = start + (kind <= POINT ? BOX_AT : COUNTS_AT + (hasParts(kind) ? 8 : 4));
    pointsAt = partsAt + partCount * (kind == MULTIPATCH ? 8 : 4);
    end = pointsAt + PAIR * pointCount;
    zAt = hasZ(type) ? addOrdinate() : -1;
    mAt = measured ? addOrdinate() : -1;
  }

  private int addOrdinate() {
    end += ordinateBytes();
    return end - Double.BYTES * pointCount;
  }

  /** What all its Z, or all its M, take with their range. */
  int ordinateBytes() {
    return (kind() > POINT ? RANGE : 0) + Double.BYTES * pointCount;
  }

  private boolean hasSoundParts() {
    for (int part = 0; part < partCount; part++) {
      if (firstOf(part) > firstOf(part + 1)) {
        return false;
      }
    }
    return firstOf(0) == 0;
  }

  /** Becomes a new record in an array of its own, whose parts and points are still to be set. */
  void create(int newType, int parts, int points, boolean measured) {
    start = 0;
    type = newType;
    partCount = hasParts(kind()) ? parts : 0;
    pointCount = points;
    layOut(measured);
    bytes = new byte[end];
    putInt(bytes, 0, type);
    if (kind() > POINT) {
      putInt(bytes, COUNTS_AT, partCount);
      putInt(bytes, partsAt - Integer.BYTES, points);
    }
    for (int at = end - ordinateBytes(); measured && at < end; at += Double.BYTES) {
      putDouble(bytes, at, NO_MEASURE);
    }
  }

  /** The first point of a part. The part after the last begins at the count of points. */
  int firstOf(int part) {
    return part == partCount ? pointCount : intAt(bytes, partsAt + Integer.BYTES * part);
  }

  int patchTypeOf(int part) {
    return intAt(bytes, partsAt + Integer.BYTES * (partCount + part));
  }

  double east(int point) {
    return doubleAt(bytes, pointsAt + PAIR * point);
  }

  double north(int point) {
    return doubleAt(bytes, pointsAt + PAIR * point + Double.BYTES);
  }

  /** Whether any M is known. Many programs fill a shape that has Z with unknown ones. */
  boolean hasMeasures() {
    for (int at = mAt; mAt >= 0 && at < end; at += Double.BYTES) {
      if (isMeasure(doubleAt(bytes, at))) {
        return true;
      }
    }
    return false;
  }

  /** Of a ring; positive if it runs clockwise, as a shell must. */
  double area(int part) {
    int first = firstOf(part);
    int last = firstOf(part + 1) - 1;
    if (last - first < 2) {
      return 0;
    }
    double originEast = east(first);
    double originNorth = north(first);
    double east = 0;
    double north = 0;
    double twice = 0;
    for (int point = first + 1; point <= last; point++) {
      double nextEast = east(point) - originEast;
      double nextNorth = north(point) - originNorth;
      twice += nextEast * north - east * nextNorth;
      east = nextEast;
      north = nextNorth;
    }
    return twice / 2;
  }

  double area() {
    double sum = 0;
    for (int part = 0; part < partCount; part++) {
      sum += area(part);
    }
    return sum;
  }

  void reverse(int part) {
    for (int low = firstOf(part), high = firstOf(part + 1) - 1; low < high; low++, high--) {
      swap(pointsAt, PAIR, low, high);
      swap(pointsAt + Double.BYTES, PAIR, low, high);
      swap(zAt, Double.BYTES, low, high);
      swap(mAt, Double.BYTES, low, high);
    }
  }

  private void swap(int valuesAt, int stride, int one, int other) {
    if (valuesAt >= 0) {
      double value = doubleAt(bytes, valuesAt + stride * one);
      putDouble(bytes, valuesAt + stride * one, doubleAt(bytes, valuesAt + stride * other));
      putDouble(bytes, valuesAt + stride * other, value);
    }
  }

  /** Recomputes its box and ranges, and widens those of its file by them. */
  void refreshBounds(ShapeTotals file) {
    bound(pointsAt, PAIR, start + BOX_AT, file, 0);
    bound(pointsAt + Double.BYTES, PAIR, start + BOX_AT + Double.BYTES, file, 1);
    if (zAt >= 0) {
      bound(zAt, Double.BYTES, zAt - RANGE, file, 2);
    }
    if (mAt >= 0) {
      bound(mAt, Double.BYTES, mAt - RANGE, file, 3);
    }
  }

  /** The greatest value lies as far after the least as each value lies after the last. */
  private void bound(int valuesAt, int stride, int leastAt, ShapeTotals file, int axis) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int at = valuesAt; at < valuesAt + stride * pointCount; at += stride) {
      double value = doubleAt(bytes, at);
      if (isMeasure(value)) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      }
    }
    file.widen(axis, least, most);
    if (kind() > POINT && least <= most) {
      putDouble(bytes, leastAt, least);
      putDouble(bytes, leastAt + stride, most);
    }
  }

  /** Of its east, north and Z, for the proof. */
  long hash(CRC32C checksum) {
    checksum.reset();
    checksum.update(bytes, pointsAt, PAIR * pointCount);
    if (zAt >= 0) {
      checksum.update(bytes, zAt, Double.BYTES * pointCount);
    }
    return Digest.mix(pointCount, checksum.getValue());
  }
}
