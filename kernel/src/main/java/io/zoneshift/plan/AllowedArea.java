package io.zoneshift.plan;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.definition.Outline;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.PolygonIndex;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the options {@code area} and {@code area-margin}, with any file read. An immutable value.
 */
public final class AllowedArea implements Serializable {
  private static final int MOST_VERTICES = 1_000_000;
  private static final double MOST_MARGIN_METRES = 1_000_000;
  private static final double MOST_DEGREES = 360;

  private final String spelling;
  private final double marginMetres;
  private final @Nullable ReferenceSystem crs;
  // As PolygonIndex takes them.
  private final double[] edges;
  private final int hash;

  private AllowedArea(String spelling, double marginMetres, Outline outline) {
    this.spelling = spelling;
    this.marginMetres = marginMetres;
    String definition = outline.crs();
    crs = definition == null ? null : CrsParser.parse(definition);
    edges = outline.rings().stream().flatMapToDouble(AllowedArea::edgesOf).toArray();
    hash = Arrays.hashCode(edges);
    if (!DoubleStream.of(edges).allMatch(Double::isFinite)
        || range(1).getMax() <= range(1).getMin()) {
      throw new DefinitionException(
          "area "
              + spelling
              + " holds no polygons, or a damaged one. Give GeoJSON, WKT or GeoParquet.");
    }
  }

  static AllowedArea parse(String text, @Nullable String margin, DefinitionFiles files) {
    double metres = margin == null ? 0 : Numbers.parse(margin);
    if (!(metres >= 0 && metres <= MOST_MARGIN_METRES)) {
      throw new DefinitionException(
          "area-margin '" + margin + "' is not a number of metres from 0 to 1000000.");
    }
    Outline outline = text.startsWith("@") ? files.outline(text) : box(text);
    if (outline.rings().stream().mapToLong(ring -> ring.coordinates().length / 2).sum()
        > MOST_VERTICES) {
      throw new DefinitionException("area " + text + " has over a million vertices. Simplify it.");
    }
    return new AllowedArea(text, metres, outline);
  }

  private static Outline box(String text) {
    double[] sides =
        Stream.of(text.split("\\s*[,;]\\s*|\\s+", -1)).mapToDouble(Numbers::parse).toArray();
    if (sides.length != 4 || !isBox(sides[0], sides[1], sides[2], sides[3])) {
      throw new DefinitionException(
          "area '%s' is not W,S,E,N in degrees, as in 22,44,41,53: the western longitude, the southern latitude, the eastern longitude and the northern latitude. For polygons write @FILE."
              .formatted(text));
    }
    double east = sides[2] < sides[0] ? sides[2] + MOST_DEGREES : sides[2];
    double[] corners = {sides[0], sides[1], east, sides[1], east, sides[3], sides[0], sides[3]};
    return new Outline(List.of(new Outline.Ring(corners, false)), null);
  }

  /** A box across 180° is the narrower one; any other has its sides mixed up. */
  private static boolean isBox(double west, double south, double east, double north) {
    return Math.max(Math.abs(west), Math.abs(east)) <= MOST_DEGREES
        && (west < east || west - east > MOST_DEGREES / 2)
        && south >= -90
        && south < north
        && north <= 90;
  }

  /** Closed, and turned the way that the index wants. */
  private static DoubleStream edgesOf(Outline.Ring ring) {
    double[] own = ring.coordinates();
    int count = own.length / 2;
    double twiceArea = 0;
    for (int i = 0; i < count; i++) {
      int next = (i + 1) % count;
      twiceArea += (own[2 * i] - own[2 * next]) * (own[2 * i + 1] + own[2 * next + 1] - 2 * own[1]);
    }
    int step = (twiceArea > 0) == ring.hole() ? count - 1 : 1;
    return IntStream.range(0, count)
        .flatMap(i -> IntStream.of(i, (i + step) % count))
        .flatMap(i -> IntStream.of(2 * i, 2 * i + 1))
        .mapToDouble(i -> own[i]);
  }

  /** Of the vertices' east for 0, and of their north for 1. */
  public DoubleSummaryStatistics range(int axis) {
    return IntStream.range(0, edges.length / 2)
        .mapToDouble(i -> edges[2 * i + axis])
        .summaryStatistics();
  }

  /**
   * The file's own system; or else the source's degrees, if its numbers can be those. A local plane
   * has none, so a box is in the target's.
   */
  public ReferenceSystem systemFor(ReferenceSystem source, ReferenceSystem target) {
    if (crs != null) {
      return crs;
    }
    if (source.datum().isLocal() && !spelling.startsWith("@")) {
      target.datum().requireOnEarth("an area in degrees");
      return GeographicCrs.inDegrees("the area", target.datum());
    }
    boolean degrees = DoubleStream.of(edges).allMatch(value -> Math.abs(value) <= 2 * MOST_DEGREES);
    return degrees && !source.datum().isLocal()
        ? GeographicCrs.inDegrees("the area", source.datum())
        : source;
  }

  /** Its middle as a longitude and a latitude, if its system has one there. */
  List<double[]> placesFor(ReferenceSystem source) {
    double[] middle = {
      (range(0).getMin() + range(0).getMax()) / 2, (range(1).getMin() + range(1).getMax()) / 2, 0
    };
    return !source.datum().isLocal()
            && Chains.toDegrees(systemFor(source, source), false).apply(middle) == StatusCode.OK
        ? List.of(middle)
        : List.of();
  }

  PolygonIndex index() {
    return new PolygonIndex(edges);
  }

  public double marginMetres() {
    return marginMetres;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AllowedArea that
        && spelling.equals(that.spelling)
        && marginMetres == that.marginMetres
        && Objects.equals(crs, that.crs)
        && Arrays.equals(edges, that.edges);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** As it was spelt. */
  @Override
  public String toString() {
    return spelling;
  }
}
