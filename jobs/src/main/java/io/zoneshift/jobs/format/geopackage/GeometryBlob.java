package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.WkbCodes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** GeoPackage's form of a geometry: a header with its system and its envelope, and then WKB. */
final class GeometryBlob {
  private static final int FLAGS_AT = 3;
  private static final int SRS_AT = 4;
  private static final int HEADER_BYTES = 8;
  private static final int LITTLE_ENDIAN = 1;
  private static final int PLANE_ENVELOPE = 2;
  private static final int EMPTY = 0x10;
  private static final int EXTENDED = 0x20;
  // By the three bits of the flags that tell its kind.
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};
  private static final int TYPE_BYTES = WkbCodes.HEADER_BYTES;
  private static final int EWKB_SRID = 0x20000000;

  private static final int MULTI_BYTES = TYPE_BYTES + Integer.BYTES;

  private GeometryBlob() {}

  /**
   * The WKB in a blob of a column with that system. A bad blob is given back as it is, so that its
   * row is rejected. One that names another system becomes EWKB that says so.
   */
  static byte[] toWkb(byte[] blob, int srsId) {
    if (blob.length < HEADER_BYTES || blob[0] != 'G' || blob[1] != 'P' || blob[2] != 0) {
      return blob;
    }
    int envelope = blob[FLAGS_AT] >> 1 & 7;
    if ((blob[FLAGS_AT] & EXTENDED) != 0
        || envelope >= ENVELOPE_BYTES.length
        || blob.length < wkbStart(blob) + TYPE_BYTES) {
      return blob;
    }
    int start = wkbStart(blob);
    int own = ordered(blob, blob[FLAGS_AT]).getInt(SRS_AT);
    if (own == srsId || own <= 0 || srsId <= 0) {
      return Arrays.copyOfRange(blob, start, blob.length);
    }
    return ordered(new byte[blob.length - start + Integer.BYTES], blob[start])
        .put(blob[start])
        .putInt(codeOf(blob) | EWKB_SRID)
        .putInt(own)
        .put(blob, start + TYPE_BYTES, blob.length - start - TYPE_BYTES)
        .array();
  }

  /** The box is west, south, east and north, or null for an empty geometry. */
  static byte[] of(byte[] wkb, double @Nullable [] box, int srsId) {
    // A point is its own envelope.
    boolean boxed =
        box != null && WkbCodes.typeOf(WkbCodes.read(ByteBuffer.wrap(wkb))) != WkbCodes.POINT;
    int flags = LITTLE_ENDIAN | (boxed ? PLANE_ENVELOPE : 0) | (box == null ? EMPTY : 0);
    byte[] bytes = new byte[HEADER_BYTES + (boxed ? ENVELOPE_BYTES[1] : 0) + wkb.length];
    ByteBuffer blob = ordered(bytes, flags);
    blob.put((byte) 'G').put((byte) 'P').put((byte) 0).put((byte) flags).putInt(srsId);
    if (box != null && boxed) {
      blob.putDouble(box[0]).putDouble(box[2]).putDouble(box[1]).putDouble(box[3]);
    }
    blob.put(wkb);
    return bytes;
  }

  /** The ISO code of a sound blob's type. */
  static int codeOf(byte[] blob) {
    int start = wkbStart(blob);
    return ordered(blob, blob[start]).getInt(start + 1);
  }

  /**
   * A sound blob of a point, a line or a polygon as the only part of a multi; any other as it is.
   */
  static byte[] promoted(byte[] blob) {
    int start = wkbStart(blob);
    int type = codeOf(blob);
    if (WkbCodes.typeOf(type) > WkbCodes.POLYGON) {
      return blob;
    }
    return ordered(new byte[blob.length + MULTI_BYTES], blob[start])
        .put(blob, 0, start + 1)
        .putInt(type + WkbCodes.MULTI)
        .putInt(1)
        .put(blob, start, blob.length - start)
        .array();
  }

  /** Undoes {@link #promoted}, so that a digest is the same before and after it. */
  static @Nullable Object demoted(@Nullable Object cell) {
    if (!(cell instanceof byte[] blob)
        || blob.length < HEADER_BYTES
        || (blob[FLAGS_AT] >> 1 & 7) >= ENVELOPE_BYTES.length
        || blob.length < wkbStart(blob) + MULTI_BYTES) {
      return cell;
    }
    int start = wkbStart(blob);
    int type = WkbCodes.typeOf(codeOf(blob));
    if (type <= WkbCodes.POLYGON
        || type >= WkbCodes.COLLECTION
        || ordered(blob, blob[start]).getInt(start + TYPE_BYTES) != 1) {
      return cell;
    }
    byte[] single = Arrays.copyOf(blob, blob.length - MULTI_BYTES);
    System.arraycopy(blob, start + MULTI_BYTES, single, start, single.length - start);
    return single;
  }

  /** Gives west, east, south and north of a blob that {@link #of} made; false if it is empty. */
  static boolean readEnvelope(byte[] blob, double[] sides) {
    boolean boxed = (blob[FLAGS_AT] & PLANE_ENVELOPE) != 0;
    if ((blob[FLAGS_AT] & EMPTY) != 0) {
      return false;
    }
    ByteBuffer numbers = ordered(blob, boxed ? LITTLE_ENDIAN : blob[HEADER_BYTES]);
    for (int i = 0; i < sides.length; i++) {
      sides[i] =
          numbers.getDouble(
              HEADER_BYTES + (boxed ? i * Double.BYTES : TYPE_BYTES + i / 2 * Double.BYTES));
    }
    return true;
  }

  private static int wkbStart(byte[] blob) {
    return HEADER_BYTES + ENVELOPE_BYTES[blob[FLAGS_AT] >> 1 & 7];
  }

  private static ByteBuffer ordered(byte[] bytes, int flags) {
    return ByteBuffer.wrap(bytes)
        .order((flags & LITTLE_ENDIAN) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }
}
