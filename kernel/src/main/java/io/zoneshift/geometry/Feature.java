package io.zoneshift.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.batch.BatchConverter;
import io.zoneshift.batch.StatusRule;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.plan.Plan;
import io.zoneshift.text.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds one geometry of a batch of {@link Features}: its vertices as read and as converted, and its
 * status.
 */
public final class Feature {
  /** The largest geometry, in bytes. */
  public static final int MAX_SIZE = 64 << 20;

  /** As a rule, so many bytes of a geometry in any form reach past its first vertex. */
  public static final int HEAD_BYTES = 256;

  private static final Pattern HEX = Pattern.compile("\\s*+(\\\\x|0x)?+(0[01]\\p{XDigit}*+)\\s*+");

  private final Vertices vertices = new Vertices();
  private final Vertices given = new Vertices();
  private final Antimeridian antimeridian = new Antimeridian(given, vertices);
  private final Wkb wkb = new Wkb(vertices);
  private final Wkt wkt = new Wkt(vertices);
  // Set if the text was hexadecimal WKB, with what stood before its digits.
  private @Nullable HexFormat digits;
  private String prefix = "";
  private boolean isWkt;
  private boolean withThird;
  private byte status;
  private String fault = "";
  private int srid;
  private int decisive;
  private double areaBefore;
  private boolean straddles;

  /** The first vertex of a geometry in any form, or of its head; empty if it has none. */
  public Optional<double[]> firstVertex(byte[] geometry, boolean text) {
    read(Arrays.copyOf(geometry, Math.min(geometry.length, HEAD_BYTES)), text);
    if (vertices.count == 0 && geometry.length > HEAD_BYTES) {
      read(geometry, text);
    }
    return vertices.count == 0 ? Optional.empty() : Optional.of(vertices.point(0));
  }

  void read(byte[] geometry, boolean text) {
    status = StatusCode.MALFORMED_GEOMETRY;
    vertices.clear();
    digits = null;
    isWkt = false;
    if (geometry.length > MAX_SIZE) {
      fault =
          "it has %d MB, and a geometry may have at most %d. Cut it into parts."
              .formatted(((geometry.length - 1) >> 20) + 1, MAX_SIZE >> 20);
      return;
    }
    try {
      srid = text ? read(new String(geometry, UTF_8)) : wkb.read(geometry);
      status = StatusCode.OK;
    } catch (MalformedException e) {
      // The vertices before the fault stay, for firstVertex.
      fault = "it is not a whole geometry in WKB, WKT, GeoJSON or a Shapefile.";
    }
  }

  private int read(String text) throws MalformedException {
    Matcher hex = HEX.matcher(text);
    isWkt = !hex.matches() || hex.group(2).length() % 2 != 0;
    if (isWkt) {
      return wkt.read(text);
    }
    prefix = Objects.toString(hex.group(1), "");
    boolean lower = hex.group(2).chars().anyMatch(Character::isLowerCase);
    digits = lower ? HexFormat.of() : HexFormat.of().withUpperCase();
    return wkb.read(digits.parseHex(hex.group(2)));
  }

  void putInto(BatchConverter batch, int row, Plan plan) {
    if (status != StatusCode.OK) {
      vertices.clear();
    }
    areaBefore = vertices.area();
    given.copyOf(vertices);
    antimeridian.prepare(plan.request().source());
    int first = batch.offsets[row];
    batch.reserve(row + 1, first + given.count);
    batch.offsets[row + 1] = first + given.count;
    System.arraycopy(given.east, 0, batch.source[0], first, given.count);
    System.arraycopy(given.north, 0, batch.source[1], first, given.count);
    System.arraycopy(given.third, 0, batch.source[2], first, given.count);
    for (int i = 0; i < given.count; i++) {
      boolean lacksHeight = plan.needsHeight() && Double.isNaN(given.third[i]);
      batch.nulls[first + i] = (byte) (lacksHeight ? StatusRule.NO_THIRD : 0);
    }
  }

  void takeFrom(BatchConverter batch, int row, Plan plan, Srids srids) {
    int first = batch.offsets[row];
    decisive = batch.decisive[row] - first;
    straddles = batch.straddles[row];
    withThird = plan.needsHeight();
    if (status != StatusCode.OK) {
      return;
    }
    status = batch.statuses[row];
    Plan inZone = status == StatusCode.OK ? plan.inZoneOf(batch.image[0][first]) : plan;
    int stated = srid;
    srid = srids.after(inZone, stated);
    if (srid < 0) {
      fault =
          "it has the SRID %d, but the source is %s."
              .formatted(stated, plan.request().source().spelling());
      status = StatusCode.MALFORMED_GEOMETRY;
    } else if (status == StatusCode.OK) {
      System.arraycopy(batch.image[0], first, vertices.east, 0, given.count);
      System.arraycopy(batch.image[1], first, vertices.north, 0, given.count);
      System.arraycopy(batch.image[2], first, vertices.third, 0, given.count);
      int torn = antimeridian.join(inZone);
      decisive = Math.max(0, torn);
      status = torn == Antimeridian.WHOLE ? status : StatusCode.CROSSES_ANTIMERIDIAN;
    }
  }

  /** A {@link StatusCode}. An empty geometry has no coordinates. */
  public byte status() {
    return status;
  }

  Vertices vertices() {
    return vertices;
  }

  /** Rounds what was converted to so many decimals. */
  public void round(int decimals) {
    for (int i = 0; i < vertices.count; i++) {
      vertices.east[i] = Numbers.rounded(vertices.east[i], decimals);
      vertices.north[i] = Numbers.rounded(vertices.north[i], decimals);
      vertices.third[i] =
          withThird ? Numbers.rounded(vertices.third[i], decimals) : vertices.third[i];
    }
  }

  /** Why it is malformed, as a clause that ends a sentence. */
  public String fault() {
    return fault;
  }

  /**
   * The converted geometry in the form that it came in, unless it was refused.
   *
   * @param iso whether bytes become ISO WKB, whatever their form
   */
  public byte[] write(boolean iso) {
    if (isWkt) {
      return wkt.write(srid, withThird).getBytes(UTF_8);
    }
    if (digits != null) {
      return (prefix + digits.formatHex(wkb.write(srid))).getBytes(UTF_8);
    }
    return iso ? wkb.writeIso() : wkb.write(srid);
  }

  /** The converted geometry as ISO WKB, whatever it came as. */
  public byte[] writeBinary() {
    return isWkt ? wkt.writeIso() : wkb.writeIso();
  }

  /** The vertex that was refused, or else the first, as it was given. */
  public double[] sourcePoint() {
    return given.point(decisive);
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

  /**
   * The same as given, by a measure of each ring. Empty if it has a polygon of curves, which has no
   * such rings.
   */
  public OptionalDouble areaBy(ToDoubleFunction<Stream<double[]>> measure) {
    double area = 0;
    for (int ring = 0; ring < vertices.ringCount(); ring++) {
      double own =
          measure.applyAsDouble(
              IntStream.range(vertices.firstOfRing(ring), vertices.endOfRing(ring))
                  .mapToObj(given::point));
      area += vertices.isHole(ring) ? -own : own;
    }
    return vertices.hasCurvePolygon ? OptionalDouble.empty() : OptionalDouble.of(area);
  }

  /** As given, in metres, the short way round. */
  public double longestEdge(Metric metric) {
    double[] east = given.east;
    double[] north = given.north;
    BitSet ringStarts = new BitSet();
    IntStream.range(0, vertices.ringCount()).map(vertices::firstOfRing).forEach(ringStarts::set);
    return IntStream.range(1, given.count)
        .filter(i -> given.joined[i] && !ringStarts.get(i))
        .mapToDouble(i -> metric.distance(east[i - 1], north[i - 1], east[i], north[i]))
        .max()
        .orElse(0);
  }

  /** West, south, east and north, as converted. An empty one has infinities that hold nothing. */
  public double[] box() {
    double[] box = Extent.emptyBox();
    vertices.widen(box);
    return box;
  }
}
