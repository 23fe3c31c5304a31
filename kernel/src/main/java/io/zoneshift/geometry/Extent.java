package io.zoneshift.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.crs.Metric;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The bounding box and the types of some WKB geometries, as GeoParquet records them. */
public final class Extent {
  private final Vertices vertices = new Vertices();
  private final Wkb wkb = new Wkb(vertices);
  private final double[] box = emptyBox();
  private final Set<String> types = new TreeSet<>();
  private boolean hasUnnamedType;
  private boolean hasUnreadable;
  private boolean counterclockwise = true;

  static double[] emptyBox() {
    return new double[] {
      Double.POSITIVE_INFINITY,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      Double.NEGATIVE_INFINITY
    };
  }

  public void add(byte[] geometry) {
    try {
      wkb.read(geometry);
      vertices.widen(box);
      counterclockwise &= vertices.isCounterclockwise();
      Optional<String> type = wkb.typeName();
      type.ifPresent(types::add);
      hasUnnamedType |= type.isEmpty();
    } catch (MalformedException e) {
      hasUnreadable = true;
    }
  }

  /** The first vertex of WKB, or of WKT or hexadecimal WKB as text; empty if it has none. */
  public static Optional<double[]> firstVertex(byte[] geometry) {
    Vertices vertices = new Vertices();
    String text = new String(geometry, UTF_8).strip();
    try {
      if (geometry.length > 0 && geometry[0] > 1 && !Character.isDigit(geometry[0])) {
        new Wkt(vertices).read(text);
      } else {
        new Wkb(vertices)
            .read(
                text.matches("\\p{XDigit}++") && text.length() % 2 == 0
                    ? HexFormat.of().parseHex(text)
                    : geometry);
      }
    } catch (MalformedException e) {
      return Optional.empty();
    }
    return vertices.count == 0
        ? Optional.empty()
        : Optional.of(new double[] {vertices.east[0], vertices.north[0]});
  }

  /** The longest edge of WKB in metres, the short way round; 0 if it is damaged. */
  public static double longestEdge(byte[] geometry, Metric metric) {
    Vertices vertices = new Vertices();
    try {
      new Wkb(vertices).read(geometry);
    } catch (MalformedException e) {
      return 0;
    }
    double[] east = vertices.east;
    double[] north = vertices.north;
    BitSet ringStarts = new BitSet();
    IntStream.range(0, vertices.ringCount()).map(vertices::firstOfRing).forEach(ringStarts::set);
    return IntStream.range(1, vertices.count)
        .filter(i -> vertices.joined[i] && !ringStarts.get(i))
        .mapToDouble(i -> metric.distance(east[i - 1], north[i - 1], east[i], north[i]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** West, south, east and north; empty if unknown. */
  public Optional<double[]> box() {
    return Optional.of(box.clone())
        .filter(sides -> !hasUnreadable && DoubleStream.of(sides).allMatch(Double::isFinite));
  }

  /** Whether every shell runs counterclockwise, and every hole clockwise. */
  public boolean isCounterclockwise() {
    return counterclockwise;
  }

  /** Empty if they can't all be named. */
  public List<String> types() {
    return hasUnnamedType || hasUnreadable ? List.of() : List.copyOf(types);
  }
}
