package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.SpaceMap;
import io.zoneshift.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Applies Helmert's transformation of geocentric coordinates, with EPSG's small-angle matrix. The
 * inverse solves that matrix: negating the parameters would miss by centimetres.
 *
 * @param parameters metres along x, y and z; arc seconds about them in the position vector
 *     convention; and the change of scale in parts per million
 */
public record Helmert(List<Double> parameters, boolean inverted) implements Shift {
  public static final Helmert NONE = positionVector(0, 0, 0);

  // Far above any real shift, and far below a value given in the wrong unit or place.
  private static final double MAX_METRES = 100_000;
  private static final double MAX_ARC_SECONDS = 3_600;
  private static final double MAX_PPM = 10_000;

  public Helmert {
    // Adding zero turns -0.0 into 0.0, which equals() would tell apart.
    parameters = parameters.stream().map(value -> value + 0.0).toList();
    for (int i = 0; i < parameters.size(); i++) {
      if (!(Math.abs(parameters.get(i))
          <= (i < 3 ? MAX_METRES : i < 6 ? MAX_ARC_SECONDS : MAX_PPM))) {
        throw new DefinitionException(
            "Helmert parameter %d is out of range. Give up to 100,000 metres, 3,600 arc seconds and 10,000 ppm."
                .formatted(i + 1));
      }
    }
  }

  /** From three or seven parameters, as {@code +towgs84} has them. */
  public static Helmert positionVector(double... parameters) {
    if (parameters.length != 3 && parameters.length != 7) {
      throw new DefinitionException(
          "A Helmert shift has 3 or 7 parameters, not " + parameters.length + ".");
    }
    return new Helmert(DoubleStream.of(Arrays.copyOf(parameters, 7)).boxed().toList(), false);
  }

  /** From parameters whose rotations have the opposite signs. */
  public static Helmert coordinateFrame(double... parameters) {
    return positionVector(
        IntStream.range(0, parameters.length)
            .mapToDouble(i -> i >= 3 && i < 6 ? -parameters[i] : parameters[i])
            .toArray());
  }

  /**
   * A time-dependent shift at an epoch, as its seven parameters.
   *
   * @param values the parameters, their changes in a year, and the epoch at which they are as given
   */
  public static double[] parametersAt(double epoch, double[] values) {
    return IntStream.range(0, 7)
        .mapToDouble(i -> values[i] + values[7 + i] * (epoch - values[14]))
        .toArray();
  }

  @Override
  public Helmert inverse() {
    return new Helmert(parameters, !inverted);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.shiftInSpace(from, map(), describe(), to);
  }

  /** GRS 80 and WGS 84 count as one ellipsoid, as they do for the authors of null shifts. */
  @Override
  public boolean isIdle(Ellipsoid from, Ellipsoid to) {
    return parameters.equals(NONE.parameters)
        && from.semiMajorAxis() == to.semiMajorAxis()
        && Math.abs(from.flattening() - to.flattening()) * from.semiMajorAxis() < 2e-4;
  }

  @Override
  public boolean isSmooth() {
    return true;
  }

  @Override
  public boolean actsInSpace() {
    return true;
  }

  /** The transformation, ready to apply. */
  public SpaceMap map() {
    double[] p = parameters.stream().mapToDouble(Double::doubleValue).toArray();
    double m = 1 + p[6] * 1e-6;
    double x = m * Math.toRadians(p[3] / 3600);
    double y = m * Math.toRadians(p[4] / 3600);
    double z = m * Math.toRadians(p[5] / 3600);
    SpaceMap forward = new SpaceMap(m, -z, y, p[0], z, m, -x, p[1], -y, x, m, p[2]);
    return inverted ? forward.inverse() : forward;
  }

  private String describe() {
    boolean movesOnly = parameters.subList(3, 7).stream().allMatch(value -> value == 0);
    return (inverted ? "inverse " : "")
        + "Helmert shift by "
        + listed(0, 3)
        + " m"
        + (movesOnly
            ? ""
            : ", " + listed(3, 6) + " arc seconds (position vector), " + listed(6, 7) + " ppm");
  }

  private String listed(int from, int to) {
    return parameters.subList(from, to).stream()
        .map(Numbers::plain)
        .collect(Collectors.joining(", "));
  }
}
