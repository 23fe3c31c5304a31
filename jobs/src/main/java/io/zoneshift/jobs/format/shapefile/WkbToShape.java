package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.putDouble;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;

import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.format.WkbCodes;
import io.zoneshift.jobs.message.JobException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a shape of whole ISO WKB, with its rings wound as the format asks. For one thread. */
final class WkbToShape {
  private static final int LAST_SIMPLE_TYPE = WkbCodes.POLYGON + WkbCodes.MULTI;

  /** Vertices that follow each other in WKB. */
  private record VertexRun(int at, int count, ByteOrder order, boolean hole) {}

  private final Shape shape = new Shape();
  private final List<VertexRun> runs = new ArrayList<>();

  /** Valid until the next call. An empty geometry is the null shape, as NULL is. */
  Shape encode(byte @Nullable [] geometry) {
    runs.clear();
    if (geometry != null) {
      ByteBuffer wkb = ByteBuffer.wrap(geometry);
      int code = WkbCodes.read(wkb);
      findRuns(wkb, code);
      if (!runs.isEmpty()) {
        fill(wkb, code);
        return shape;
      }
    }
    shape.create(Shape.NULL, 0, 0, false);
    return shape;
  }

  private void findRuns(ByteBuffer wkb, int code) {
    int type = WkbCodes.typeOf(code);
    int count = type == WkbCodes.POINT ? 1 : wkb.getInt();
    if (type > LAST_SIMPLE_TYPE && count > 0) {
      throw unfit("a " + GeometryTypes.ISO_NAMES.get(type));
    }
    if (type == WkbCodes.POINT && Double.isNaN(wkb.getDouble(wkb.position()))) {
      wkb.position(wkb.position() + WkbCodes.strideOf(code));
    } else if (type <= WkbCodes.LINE) {
      addRun(wkb, code, count, false);
    } else {
      for (int i = 0; i < count; i++) {
        if (type == WkbCodes.POLYGON) {
          addRun(wkb, code, wkb.getInt(), i > 0);
        } else if (WkbCodes.read(wkb) == code - WkbCodes.MULTI) {
          findRuns(wkb, code - WkbCodes.MULTI);
        } else {
          throw unfit("a collection whose members differ from it in type or dimension");
        }
      }
    }
  }

  private static JobException unfit(String geometry) {
    return JobException.refused(
        "A Shapefile holds only points, and lines and polygons with straight edges, and a row has %s. Write a GeoPackage or GeoParquet."
            .formatted(geometry));
  }

  private void addRun(ByteBuffer wkb, int code, int count, boolean hole) {
    if (count > 0) {
      runs.add(new VertexRun(wkb.position(), count, wkb.order(), hole));
      wkb.position(wkb.position() + count * WkbCodes.strideOf(code));
    }
  }

  private void fill(ByteBuffer wkb, int code) {
    int kind =
        switch (WkbCodes.typeOf(code)) {
          case WkbCodes.POINT -> Shape.POINT;
          case WkbCodes.POINT + WkbCodes.MULTI -> Shape.MULTIPOINT;
          case WkbCodes.LINE, WkbCodes.LINE + WkbCodes.MULTI -> Shape.LINE;
          default -> Shape.POLYGON;
        };
    boolean measured = WkbCodes.hasM(code);
    int points = 0;
    for (VertexRun run : runs) {
      points += run.count();
    }
    shape.create(
        kind + (WkbCodes.hasZ(code) ? Shape.WITH_Z : measured ? Shape.WITH_M : 0),
        runs.size(),
        points,
        measured);
    for (int part = 0, first = 0; part < runs.size(); first += runs.get(part++).count()) {
      if (shape.partCount > 0) {
        putInt(shape.bytes, shape.partsAt + Integer.BYTES * part, first);
      }
      copy(wkb, runs.get(part), first);
    }
    for (int part = 0; kind == Shape.POLYGON && part < runs.size(); part++) {
      if (shape.area(part) * (runs.get(part).hole() ? -1 : 1) < 0) {
        shape.reverse(part);
      }
    }
  }

  private void copy(ByteBuffer wkb, VertexRun run, int first) {
    wkb.order(run.order()).position(run.at());
    for (int point = first; point < first + run.count(); point++) {
      int at = shape.pointsAt + Shape.PAIR * point;
      putDouble(shape.bytes, at, wkb.getDouble());
      putDouble(shape.bytes, at + Double.BYTES, wkb.getDouble());
      if (shape.zAt >= 0) {
        putDouble(shape.bytes, shape.zAt + Double.BYTES * point, wkb.getDouble());
      }
      double measure = shape.mAt < 0 ? Double.NaN : wkb.getDouble();
      if (!Double.isNaN(measure)) {
        putDouble(shape.bytes, shape.mAt + Double.BYTES * point, measure);
      }
    }
  }
}
