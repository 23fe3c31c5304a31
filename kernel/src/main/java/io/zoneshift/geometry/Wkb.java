package io.zoneshift.geometry;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds the vertices in ISO WKB and PostGIS's EWKB, and writes them back. One geometry at a time.
 */
final class Wkb {
  static final int MAX_DEPTH = 64;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int Z_FLAG = 0x80000000;
  private static final int M_FLAG = 0x40000000;
  private static final int SRID_FLAG = 0x20000000;
  private static final int EXTENDED = Z_FLAG | M_FLAG | SRID_FLAG;
  // Each part to write back is its place, its number of vertices, its stride and these flags. The
  // type of an EWKB geometry is a part with -1 vertices.
  private static final int PART = 4;
  private static final int BIG_ENDIAN = 1;
  private static final int HAS_Z = 2;

  private final Vertices vertices;
  private int[] parts = new int[8 * PART];
  private int partsUsed;
  private byte[] bytes = {};
  private int at;
  private int srid;
  private int topCode;

  Wkb(Vertices vertices) {
    this.vertices = vertices;
  }

  /** Gives the SRID, or 0. */
  int read(byte[] wkb) throws MalformedException {
    bytes = wkb;
    at = 0;
    srid = 0;
    partsUsed = 0;
    vertices.clear();
    geometry(0);
    require(at == bytes.length);
    return srid;
  }

  private void geometry(int depth) throws MalformedException {
    require(depth < MAX_DEPTH && at < bytes.length && (bytes[at] & ~1) == 0);
    int order = bytes[at++] == 0 ? BIG_ENDIAN : 0;
    int word = integer(order);
    int code = word & ~EXTENDED;
    require(code < 4000);
    boolean z = (word & Z_FLAG) != 0 || code / 1000 % 2 == 1;
    boolean m = (word & M_FLAG) != 0 || code >= 2000;
    if (word != code) {
      note(at - Integer.BYTES, -1, 0, order);
    }
    if ((word & SRID_FLAG) != 0) {
      int own = integer(order);
      require(srid == 0 || own == 0 || own == srid);
      srid = own == 0 ? srid : own;
    }
    int stride = Double.BYTES * (2 + (z ? 1 : 0) + (m ? 1 : 0));
    int flags = order | (z ? HAS_Z : 0);
    if (depth == 0) {
      topCode = GeometryTypes.isoCode(code % 1000, z, m);
    }
    body(code % 1000, stride, flags, depth);
  }

  private void body(int type, int stride, int flags, int depth) throws MalformedException {
    switch (type) {
      case 1 -> point(stride, flags);
      case 2 -> run(count(flags), stride, flags);
      // A string of arcs.
      case 8 -> {
        int first = vertices.count;
        run(count(flags), stride, flags);
        vertices.endArcs(first);
      }
      // A polygon, and a triangle.
      case 3, 17 -> {
        for (int ring = 0, rings = count(flags); ring < rings; ring++) {
          int first = vertices.count;
          run(count(flags), stride, flags);
          vertices.endRing(first, ring > 0);
        }
      }
      // Collections, compound curves, curved polygons and surfaces.
      case 4, 5, 6, 7, 9, 10, 11, 12, 15, 16 -> {
        vertices.hasCurvePolygon |= type == 10;
        for (int left = count(flags); left > 0; left--) {
          geometry(depth + 1);
          if (type != 9 && type != 10) {
            vertices.endPart();
          }
        }
      }
      default -> throw new MalformedException();
    }
  }

  /** An empty point is written as NaN. */
  private void point(int stride, int flags) throws MalformedException {
    require(stride <= bytes.length - at);
    if (Double.isNaN(number(at, flags)) && Double.isNaN(number(at + Double.BYTES, flags))) {
      at += stride;
    } else {
      run(1, stride, flags);
    }
  }

  /** Takes the vertices that the bytes hold, before it fails for those that they lack. */
  private void run(int count, int stride, int flags) throws MalformedException {
    note(at, count, stride, flags);
    int held = Math.min(count, (bytes.length - at) / stride);
    for (int i = 0; i < held; i++, at += stride) {
      vertices.add(
          number(at, flags),
          number(at + Double.BYTES, flags),
          (flags & HAS_Z) == 0 ? Double.NaN : number(at + 2 * Double.BYTES, flags));
    }
    require(held == count);
  }

  private void note(int place, int count, int stride, int flags) {
    if (partsUsed == parts.length) {
      parts = Arrays.copyOf(parts, 2 * partsUsed);
    }
    parts[partsUsed++] = place;
    parts[partsUsed++] = count;
    parts[partsUsed++] = stride;
    parts[partsUsed++] = flags;
  }

  private int count(int flags) throws MalformedException {
    int count = integer(flags);
    require(count >= 0);
    return count;
  }

  private int integer(int flags) throws MalformedException {
    require(Integer.BYTES <= bytes.length - at);
    at += Integer.BYTES;
    return integer(at - Integer.BYTES, flags);
  }

  private int integer(int place, int flags) {
    return ordered((int) INTS.get(bytes, place), flags);
  }

  private static int ordered(int value, int flags) {
    return (flags & BIG_ENDIAN) == 0 ? value : Integer.reverseBytes(value);
  }

  private double number(int place, int flags) {
    long bits = (long) LONGS.get(bytes, place);
    return Double.longBitsToDouble((flags & BIG_ENDIAN) == 0 ? bits : Long.reverseBytes(bits));
  }

  /** A copy of what was read, with the vertices as they are now and another SRID if it had one. */
  byte[] write(int newSrid) {
    byte[] copy = bytes.clone();
    int vertex = 0;
    for (int part = 0; part < partsUsed; part += PART) {
      int flags = parts[part + 3];
      if (parts[part + 1] < 0 && (integer(parts[part], flags) & SRID_FLAG) != 0) {
        INTS.set(copy, parts[part] + Integer.BYTES, ordered(newSrid, flags));
      }
      for (int i = 0, place = parts[part];
          i < parts[part + 1];
          i++, vertex++, place += parts[part + 2]) {
        put(copy, place, vertices.east[vertex], flags);
        put(copy, place + Double.BYTES, vertices.north[vertex], flags);
        if ((flags & HAS_Z) != 0) {
          put(copy, place + 2 * Double.BYTES, vertices.third[vertex], flags);
        }
      }
    }
    return copy;
  }

  /** The same as ISO WKB, which has its own codes for Z and M, and no SRID. */
  byte[] writeIso() {
    byte[] copy = write(0);
    int copied = 0;
    int length = 0;
    for (int part = 0; part < partsUsed; part += PART) {
      if (parts[part + 1] < 0) {
        int word = integer(parts[part], parts[part + 3]);
        int code = word & ~EXTENDED;
        int zm = code / 1000 | ((word & Z_FLAG) == 0 ? 0 : 1) | ((word & M_FLAG) == 0 ? 0 : 2);
        INTS.set(copy, parts[part], ordered(1000 * zm + code % 1000, parts[part + 3]));
        int end = parts[part] + Integer.BYTES;
        System.arraycopy(copy, copied, copy, length, end - copied);
        length += end - copied;
        copied = (word & SRID_FLAG) == 0 ? end : end + Integer.BYTES;
      }
    }
    if (length == copied) {
      return copy;
    }
    System.arraycopy(copy, copied, copy, length, copy.length - copied);
    return Arrays.copyOf(copy, length + copy.length - copied);
  }

  private static void put(byte[] target, int place, double value, int flags) {
    long bits = Double.doubleToRawLongBits(value);
    LONGS.set(target, place, (flags & BIG_ENDIAN) == 0 ? bits : Long.reverseBytes(bits));
  }

  /** That of the type that was read. */
  int isoCode() {
    return topCode;
  }

  /** Widens the least Z, the least M, the greatest Z and the greatest M by what was read. */
  void widenByZAndM(double[] bounds) {
    for (int part = 0; part < partsUsed; part += PART) {
      int stride = parts[part + 2];
      int flags = parts[part + 3];
      for (int offset = 2 * Double.BYTES; offset < stride; offset += Double.BYTES) {
        int axis = offset == 2 * Double.BYTES && (flags & HAS_Z) != 0 ? 0 : 1;
        for (int i = 0; i < parts[part + 1]; i++) {
          double value = number(parts[part] + i * stride + offset, flags);
          if (!Double.isNaN(value)) {
            bounds[axis] = Math.min(bounds[axis], value);
            bounds[axis + 2] = Math.max(bounds[axis + 2], value);
          }
        }
      }
    }
  }

  private static void require(boolean sound) throws MalformedException {
    if (!sound) {
      throw new MalformedException();
    }
  }
}
