package io.zoneshift.geometry;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Collects the bounds and the types of some WKB geometries, as GeoParquet and Parquet record them.
 */
public final class Extent {
  private final Vertices vertices = new Vertices();
  private final Wkb wkb = new Wkb(vertices);
  // Each has two least values and then two greatest: of east and north, and of Z and M.
  private final double[] box = emptyBox();
  private final double[] further = emptyBox();
  private final BitSet codes = new BitSet();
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
      wkb.widenByZAndM(further);
      counterclockwise &= vertices.isCounterclockwise();
      codes.set(wkb.isoCode());
    } catch (MalformedException e) {
      hasUnreadable = true;
    }
  }

  /** Adds all that another has seen. */
  public void add(Extent other) {
    for (int least = 0, most = 2; least < 2; least++, most++) {
      box[least] = Math.min(box[least], other.box[least]);
      box[most] = Math.max(box[most], other.box[most]);
      further[least] = Math.min(further[least], other.further[least]);
      further[most] = Math.max(further[most], other.further[most]);
    }
    codes.or(other.codes);
    hasUnreadable |= other.hasUnreadable;
    counterclockwise &= other.counterclockwise;
  }

  /** West, south, east and north; empty if unknown. */
  public Optional<double[]> box() {
    return known(box.clone());
  }

  /** The least and the greatest Z; empty if there is none. */
  public Optional<double[]> heights() {
    return known(further[0], further[2]);
  }

  /** The same for M. */
  public Optional<double[]> measures() {
    return known(further[1], further[3]);
  }

  private Optional<double[]> known(double... bounds) {
    return Optional.of(bounds)
        .filter(own -> !hasUnreadable && DoubleStream.of(own).allMatch(Double::isFinite));
  }

  /** Whether every shell runs counterclockwise, and every hole clockwise. */
  public boolean isCounterclockwise() {
    return counterclockwise;
  }

  /** Whether all are points or sets of points, which have no edges. */
  public boolean isPoints() {
    return codes.stream().allMatch(code -> code % 1000 == 1 || code % 1000 == 4);
  }

  /** ISO WKB's codes of the types; empty if unknown. */
  public List<Integer> codes() {
    return hasUnreadable ? List.of() : codes.stream().boxed().toList();
  }

  /** Empty if GeoParquet 1.1 can't name them all, as with curves and M. */
  public List<String> types() {
    return codes.stream().anyMatch(code -> code >= 2000 || code % 1000 > GeometryTypes.NAMES.size())
        ? List.of()
        : codes().stream()
            .map(code -> GeometryTypes.NAMES.get(code % 1000 - 1) + (code > 1000 ? " Z" : ""))
            .sorted()
            .toList();
  }

  /** All that it has seen, for {@link #parse}. */
  public String toText() {
    return Stream.of(
            DoubleStream.of(box),
            DoubleStream.of(further),
            DoubleStream.of(hasUnreadable ? 1 : 0, counterclockwise ? 1 : 0),
            codes.stream().asDoubleStream())
        .flatMap(numbers -> numbers.mapToObj(Double::toString))
        .collect(Collectors.joining(" "));
  }

  public static Extent parse(String text) {
    double[] numbers = Stream.of(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    Extent extent = new Extent();
    System.arraycopy(numbers, 0, extent.box, 0, 4);
    System.arraycopy(numbers, 4, extent.further, 0, 4);
    extent.hasUnreadable = numbers[8] != 0;
    extent.counterclockwise = numbers[9] != 0;
    Arrays.stream(numbers, 10, numbers.length).forEach(code -> extent.codes.set((int) code));
    return extent;
  }
}
