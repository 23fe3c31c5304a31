package io.zoneshift.geometry;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.plan.Plan;
import java.util.HexFormat;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Converts one geometry after another, and tells what became of the last. Its first vertex picks
 * the target zone, and each vertex is converted by its own tile. For one thread.
 */
public final class Feature {
  /** The largest geometry, in bytes or characters. */
  public static final int MAX_SIZE = 64 << 20;

  private static final Pattern HEX = Pattern.compile("\\s*+(\\\\x|0x)?+(0[01]\\p{XDigit}*+)\\s*+");

  private final Vertices vertices = new Vertices();
  private final Vertices given = new Vertices();
  private final Antimeridian antimeridian = new Antimeridian(given, vertices);
  private final Wkb wkb = new Wkb(vertices);
  private final Wkt wkt = new Wkt(vertices);
  private final Srids srids = new Srids();
  private final boolean measuring;
  private final double[] source = new double[3];
  private final double[] scratch = new double[3];
  private byte status;
  private int srid;
  private double areaBefore;
  private boolean straddles;

  /** Only one that is measuring has an area from before, and tells of straddling. */
  public Feature(boolean measuring) {
    this.measuring = measuring;
  }

  /** WKB or EWKB, in the same form; null unless the {@link #status} is ok. */
  public byte @Nullable [] convert(Plan plan, byte[] geometry) {
    return convertBytes(plan, geometry) ? wkb.write(srid) : null;
  }

  /** The same, as ISO WKB whatever the form. */
  public byte @Nullable [] convertToIso(Plan plan, byte[] geometry) {
    return convertBytes(plan, geometry) ? wkb.writeIso() : null;
  }

  /** WKT, EWKT, or WKB in hexadecimal, in the same form; null unless the {@link #status} is ok. */
  public @Nullable String convert(Plan plan, String geometry) {
    Matcher hex = HEX.matcher(geometry);
    if (hex.matches() && hex.group(2).length() % 2 == 0) {
      String digits = hex.group(2);
      HexFormat format =
          digits.chars().anyMatch(Character::isLowerCase)
              ? HexFormat.of()
              : HexFormat.of().withUpperCase();
      return convertBytes(plan, format.parseHex(digits))
          ? Objects.toString(hex.group(1), "") + format.formatHex(wkb.write(srid))
          : null;
    }
    try {
      status =
          geometry.length() > MAX_SIZE
              ? StatusCode.MALFORMED_GEOMETRY
              : move(plan, wkt.read(geometry));
    } catch (MalformedException e) {
      status = StatusCode.MALFORMED_GEOMETRY;
    }
    return status == StatusCode.OK ? wkt.write(srid, plan.request().needsHeight()) : null;
  }

  private boolean convertBytes(Plan plan, byte[] geometry) {
    try {
      status =
          geometry.length > MAX_SIZE
              ? StatusCode.MALFORMED_GEOMETRY
              : move(plan, wkb.read(geometry));
    } catch (MalformedException e) {
      status = StatusCode.MALFORMED_GEOMETRY;
    }
    return status == StatusCode.OK;
  }

  private byte move(Plan plan, int givenSrid) {
    straddles = false;
    areaBefore = measuring ? vertices.area() : 0;
    given.copyOf(vertices);
    antimeridian.prepare(plan.request().source());
    Plan inZone = plan;
    if (vertices.count > 0 && plan.choosesZones()) {
      byte first = vertexAlone(plan, 0);
      if (first != StatusCode.OK) {
        return refusal(plan, 0, first);
      }
      inZone = plan.inZoneOf(scratch[0]);
      for (int i = 1; measuring && !straddles && i < vertices.count; i++) {
        straddles = vertexAlone(plan, i) == StatusCode.OK && plan.inZoneOf(scratch[0]) != inZone;
      }
    }
    srid = srids.after(inZone, givenSrid);
    if (srid < 0) {
      return StatusCode.MALFORMED_GEOMETRY;
    }
    for (int i = 0; i < vertices.count; i++) {
      byte own = vertexAlone(inZone, i);
      if (own != StatusCode.OK) {
        return refusal(plan, i, own);
      }
      if (i == 0) {
        copy(0, source);
      }
      vertices.east[i] = scratch[0];
      vertices.north[i] = scratch[1];
      vertices.third[i] = scratch[2];
    }
    int torn = antimeridian.join(inZone);
    return torn == Antimeridian.WHOLE
        ? StatusCode.OK
        : refusal(plan, torn, StatusCode.CROSSES_ANTIMERIDIAN);
  }

  private byte vertexAlone(Plan plan, int index) {
    copy(index, scratch);
    return plan.transform().apply(scratch);
  }

  private byte refusal(Plan plan, int index, byte found) {
    copy(index, source);
    return plan.request().needsHeight() && Double.isNaN(source[2])
        ? StatusCode.MISSING_COORDINATE
        : found;
  }

  private void copy(int index, double[] point) {
    point[0] = given.east[index];
    point[1] = given.north[index];
    point[2] = given.third[index];
  }

  /** A {@link StatusCode}. */
  public byte status() {
    return status;
  }

  public boolean isEmpty() {
    return vertices.count == 0;
  }

  /** The vertex that was refused, or else the first, as it was given. */
  public double[] sourcePoint() {
    return source.clone();
  }

  /** The first vertex as converted. */
  public double[] targetPoint() {
    return vertices.point(0);
  }

  /** Whether a vertex lies in another target zone than the first. */
  public boolean straddles() {
    return straddles;
  }

  /** In the square of the source's unit. */
  public double areaBefore() {
    return areaBefore;
  }

  /** In the square of the target's unit. */
  public double areaAfter() {
    return vertices.area();
  }

  /** West, south, east and north, as converted. An empty one has infinities that hold nothing. */
  public double[] box() {
    double[] box = Extent.emptyBox();
    vertices.widen(box);
    return box;
  }
}
