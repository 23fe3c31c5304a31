package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.bigEndianAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.intAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.sizeAt;
import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static io.zoneshift.jobs.format.shapefile.Components.SHX;
import static io.zoneshift.jobs.format.shapefile.ShapeTotals.FILE_HEADER;

import io.zoneshift.geometry.Feature;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of a .shp: by its .shx, or else by stepping from one to the next.
 *
 * @param landmarks where every so manieth record begins, if there is no .shx
 */
record ShapeIndex(Components components, int type, int records, List<Long> landmarks)
    implements Serializable {
  private static final int LANDMARK_STEP = 256;

  /** Refuses files that are cut off. */
  static ShapeIndex read(Components components, OpenComponents open) throws IOException {
    ByteWindow shp = open.window(SHP);
    byte[] header = headerOf(components, SHP, shp);
    int type = intAt(header, ShapeTotals.TYPE_AT);
    if (!Shape.isType(type)) {
      throw components.refusal(SHP, "is damaged: no type of shape has the number " + type + ".");
    }
    if (!components.has(SHX)) {
      return stepThrough(components, type, shp, sizeAt(header, ShapeTotals.LENGTH_AT));
    }
    long length = sizeAt(headerOf(components, SHX, open.window(SHX)), ShapeTotals.LENGTH_AT);
    long records = Math.max(0, length - FILE_HEADER) / Shape.HEADER;
    // Without a .dbf, nothing else would show that shapes are left out.
    if (records < (open.window(SHX).length - FILE_HEADER) / Shape.HEADER && !components.has(DBF)) {
      throw components.refusal(
          SHX, "has more entries than its header says. Move it away to read the .shp alone.");
    }
    return new ShapeIndex(components, type, (int) records, List.of());
  }

  private static byte[] headerOf(Components components, String ending, ByteWindow file)
      throws IOException {
    byte[] header = file.copy(0, (int) Math.min(FILE_HEADER, file.length));
    if (header.length >= Integer.BYTES && bigEndianAt(header, 0) != ShapeTotals.FILE_CODE) {
      throw components.refusal(ending, "does not begin as a Shapefile's " + ending + " does.");
    }
    long promised = file.length < FILE_HEADER ? FILE_HEADER : sizeAt(header, ShapeTotals.LENGTH_AT);
    if (file.length < promised) {
      throw components.cutOff(ending, file.length, promised);
    }
    return header;
  }

  private static ShapeIndex stepThrough(
      Components components, int type, ByteWindow shp, long promised) throws IOException {
    List<Long> landmarks = new ArrayList<>();
    int records = 0;
    for (long next = FILE_HEADER; next + Shape.HEADER <= shp.length; records++) {
      int at = shp.show(next, Shape.HEADER);
      // Past the stated end there may be padding, or records that the header does not know of.
      if (next >= promised && bigEndianAt(shp.bytes, at) != records + 1) {
        break;
      }
      if (records % LANDMARK_STEP == 0) {
        landmarks.add(next);
      }
      long length = sizeAt(shp.bytes, at + Integer.BYTES);
      next += Shape.HEADER + length;
      if (length < Integer.BYTES || next > shp.length) {
        throw components.refusal(
            SHP,
            "is cut off, damaged or has a gap at record %d, and no .shx says where its records are. Put its .shx beside it."
                .formatted(records + 1));
      }
    }
    return new ShapeIndex(components, type, records, landmarks);
  }

  /** Reads records in the order of their numbers. For one thread. */
  final class RecordCursor {
    private final ByteWindow shp;
    private final @Nullable ByteWindow shx;
    // With no .shx, a record and where it begins.
    private int known;
    private long knownAt = FILE_HEADER;

    /** Where the record's content lies in {@link #bytes}. */
    int start;

    /** 0 if the record is not where the .shx says. */
    int length;

    RecordCursor(OpenComponents open) throws IOException {
      shp = open.window(SHP);
      shx = components.has(SHX) ? open.window(SHX) : null;
    }

    byte[] bytes() {
      return shp.bytes;
    }

    /** Records are counted from 0. */
    void moveTo(int record) throws IOException {
      start = 0;
      length = 0;
      long listed = -1;
      long position;
      if (shx == null) {
        position = stepTo(record);
      } else {
        int entry = shx.show(FILE_HEADER + (long) Shape.HEADER * record, Shape.HEADER);
        position = sizeAt(shx.bytes, entry);
        listed = sizeAt(shx.bytes, entry + Integer.BYTES);
      }
      if (position < FILE_HEADER || position + Shape.HEADER > shp.length) {
        return;
      }
      long own = lengthAt(position);
      // Some programs count the record's header into the length that they list.
      boolean agreed = listed < 0 || listed == own || listed == own + Shape.HEADER;
      if (!agreed || position + Shape.HEADER + own > shp.length) {
        return;
      }
      if (own > Feature.MAX_SIZE) {
        throw components.refusal(
            SHP,
            "has a shape of over %d MB, which is the limit, in record %d. Cut it into several."
                .formatted(Feature.MAX_SIZE >> 20, record + 1));
      }
      length = (int) own;
      start = shp.show(position + Shape.HEADER, length);
    }

    private long lengthAt(long position) throws IOException {
      int at = shp.show(position, Shape.HEADER);
      return sizeAt(shp.bytes, at + Integer.BYTES);
    }

    private long stepTo(int record) throws IOException {
      if (record < known || record / LANDMARK_STEP != known / LANDMARK_STEP) {
        known = record - record % LANDMARK_STEP;
        knownAt = landmarks.get(record / LANDMARK_STEP);
      }
      for (; known < record; known++) {
        knownAt += Shape.HEADER + lengthAt(knownAt);
      }
      return knownAt;
    }
  }
}
