package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.doubleAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.intAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putDouble;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;
import static io.zoneshift.jobs.format.shapefile.Shape.PAIR;

import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.format.WkbCodes;
import io.zoneshift.jobs.layer.Batch;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Gives shapes as ISO WKB. It notes where each run of points went, so that converted WKB can be put
 * back into its shape with every part in its place. For one thread.
 */
final class ShapeToWkb {
  // The types of a MultiPatch's parts.
  private static final int STRIP = 0;
  private static final int FAN = 1;
  private static final int OUTER_RING = 2;
  private static final int FIRST_RING = 4;
  private static final int RING = 5;

  // A run is its place in the WKB, its first point and its number of points.
  private static final int RUN = 3;

  private final Shape shape;
  private int[] runs = new int[RUN * Batch.MOST_ROWS];
  private int runsUsed;
  private byte[] wkb = new byte[1 << 10];
  private int length;
  private int dimensions;

  /** Works on whatever record that view shows at the time. */
  ShapeToWkb(Shape shape) {
    this.shape = shape;
  }

  /** Forgets the runs. */
  void clear() {
    runsUsed = 0;
  }

  /** Where the runs of the next shape will begin. */
  int mark() {
    return runsUsed;
  }

  /** Whether every point of the shape would have a place in WKB. */
  boolean isExpressible() {
    for (int part = 0; shape.type == Shape.MULTIPATCH && part < shape.partCount; part++) {
      int type = shape.patchTypeOf(part);
      if (type < STRIP || type > RING || (type <= FAN && sizeOf(part) < 3)) {
        return false;
      }
    }
    return true;
  }

  private int sizeOf(int part) {
    return shape.firstOf(part + 1) - shape.firstOf(part);
  }

  /** For a shape that has points. */
  byte[] encode() {
    length = 0;
    dimensions = GeometryTypes.isoCode(0, shape.zAt >= 0, shape.hasMeasures());
    switch (shape.kind()) {
      case Shape.POINT -> point(0);
      case Shape.MULTIPOINT -> {
        begin(WkbCodes.POINT + WkbCodes.MULTI);
        count(shape.pointCount);
        for (int point = 0; point < shape.pointCount; point++) {
          point(point);
        }
      }
      case Shape.LINE -> lines();
      case Shape.POLYGON -> polygons();
      default -> patches();
    }
    return Arrays.copyOf(wkb, length);
  }

  private void point(int point) {
    begin(WkbCodes.POINT);
    run(point, 1);
  }

  private void lines() {
    if (shape.partCount > 1) {
      begin(WkbCodes.LINE + WkbCodes.MULTI);
      count(shape.partCount);
    }
    for (int part = 0; part < shape.partCount; part++) {
      begin(WkbCodes.LINE);
      part(part);
    }
  }

  private void polygons() {
    if (shape.partCount == 1) {
      begin(WkbCodes.POLYGON);
      count(1);
      part(0);
      return;
    }
    Collection<List<Integer>> polygons = RingGroups.of(shape);
    if (polygons.size() > 1) {
      begin(WkbCodes.POLYGON + WkbCodes.MULTI);
      count(polygons.size());
    }
    for (List<Integer> rings : polygons) {
      begin(WkbCodes.POLYGON);
      count(rings.size());
      rings.forEach(this::part);
    }
  }

  /** A MultiPolygon, in which each triangle is a polygon. */
  private void patches() {
    begin(WkbCodes.POLYGON + WkbCodes.MULTI);
    int polygonsAt = count(0);
    int ringsAt = -1;
    for (int part = 0; part < shape.partCount; part++) {
      int type = shape.patchTypeOf(part);
      if (type <= FAN) {
        triangles(part, polygonsAt);
        ringsAt = -1;
        continue;
      }
      if (type == OUTER_RING || type == FIRST_RING || ringsAt < 0) {
        increment(polygonsAt);
        begin(WkbCodes.POLYGON);
        ringsAt = count(0);
      }
      increment(ringsAt);
      part(part);
      // With no first ring before it, a ring has no holes.
      ringsAt = type == RING && intAt(wkb, ringsAt) == 1 ? -1 : ringsAt;
    }
  }

  private void triangles(int part, int polygonsAt) {
    int first = shape.firstOf(part);
    for (int second = first + 1; second + 1 < shape.firstOf(part + 1); second++) {
      int apex = shape.patchTypeOf(part) == FAN ? first : second - 1;
      increment(polygonsAt);
      begin(WkbCodes.POLYGON);
      count(1);
      count(4);
      run(apex, 1);
      run(second, 2);
      run(apex, 1);
    }
  }

  private void increment(int countAt) {
    putInt(wkb, countAt, intAt(wkb, countAt) + 1);
  }

  private void part(int part) {
    count(sizeOf(part));
    run(shape.firstOf(part), sizeOf(part));
  }

  /** Adds so many bytes, and gives where they begin. */
  private int take(int bytes) {
    if (bytes > wkb.length - length) {
      wkb = Arrays.copyOf(wkb, Math.max(length + bytes, length + length / 2));
    }
    length += bytes;
    return length - bytes;
  }

  private void begin(int type) {
    int at = take(WkbCodes.HEADER_BYTES);
    wkb[at] = 1;
    putInt(wkb, at + 1, type + dimensions);
  }

  private int count(int count) {
    int at = take(Integer.BYTES);
    putInt(wkb, at, count);
    return at;
  }

  private void run(int first, int count) {
    int stride = WkbCodes.strideOf(dimensions);
    int at = take(stride * count);
    if (runsUsed == runs.length) {
      runs = Arrays.copyOf(runs, 2 * runsUsed);
    }
    runs[runsUsed++] = at;
    runs[runsUsed++] = first;
    runs[runsUsed++] = count;
    if (dimensions == 0) {
      System.arraycopy(shape.bytes, shape.pointsAt + PAIR * first, wkb, at, PAIR * count);
      return;
    }
    for (int point = first; point < first + count; point++, at += stride) {
      putDouble(wkb, at, shape.east(point));
      putDouble(wkb, at + Double.BYTES, shape.north(point));
      if (WkbCodes.hasZ(dimensions)) {
        putDouble(wkb, at + PAIR, doubleAt(shape.bytes, shape.zAt + Double.BYTES * point));
      }
      if (WkbCodes.hasM(dimensions)) {
        double measure = doubleAt(shape.bytes, shape.mAt + Double.BYTES * point);
        putDouble(wkb, at + stride - Double.BYTES, Shape.isMeasure(measure) ? measure : Double.NaN);
      }
    }
  }

  /**
   * Puts the vertices of converted WKB into the shape whose runs lie between two marks.
   *
   * @return false if it is built otherwise than the WKB that was given, as a correction may be
   */
  boolean putBack(byte[] given, byte[] converted, int fromMark, int toMark) {
    if (given.length != converted.length) {
      return false;
    }
    int code = intAt(given, 1);
    int stride = WkbCodes.strideOf(code);
    int compared = 0;
    for (int run = fromMark; run < toMark; run += RUN) {
      if (!Arrays.equals(given, compared, runs[run], converted, compared, runs[run])) {
        return false;
      }
      putBack(converted, code, runs[run], runs[run + 1], runs[run + 2]);
      compared = runs[run] + stride * runs[run + 2];
    }
    return true;
  }

  private void putBack(byte[] converted, int code, int from, int first, int count) {
    int stride = WkbCodes.strideOf(code);
    if (stride == PAIR) {
      System.arraycopy(converted, from, shape.bytes, shape.pointsAt + PAIR * first, PAIR * count);
      return;
    }
    for (int point = first, at = from; point < first + count; point++, at += stride) {
      System.arraycopy(converted, at, shape.bytes, shape.pointsAt + PAIR * point, PAIR);
      if (WkbCodes.hasZ(code)) {
        putDouble(shape.bytes, shape.zAt + Double.BYTES * point, doubleAt(converted, at + PAIR));
      }
      double last = doubleAt(converted, at + stride - Double.BYTES);
      if (WkbCodes.hasM(code) && !Double.isNaN(last)) {
        putDouble(shape.bytes, shape.mAt + Double.BYTES * point, last);
      }
    }
  }
}
