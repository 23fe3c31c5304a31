package io.zoneshift.geometry;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;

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
