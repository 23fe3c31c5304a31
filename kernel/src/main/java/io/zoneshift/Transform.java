package io.zoneshift;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Explanation;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Converts points between two systems. Coordinates are east first, in each system's own unit. A bad
 * point gets a {@link Status} and NaN, never an exception. Immutable and thread-safe; it allocates
 * only on the first use of a tile or a thread.
 *
 * <pre>{@code
 * Transform toZone7 = Transform.between("EPSG:28406", "EPSG:28407");
 * double[] point = {6684481.472, 5463809.240};
 * Status status = toZone7.apply(point);
 * }</pre>
 */
public final class Transform {

  private final Plan plan;

  private Transform(Plan plan) {
    this.plan = plan;
  }

  /**
   * The transform between two spellings, with default options.
   *
   * @throws IllegalArgumentException if a CRS is wrong, or the two are not on one datum
   */
  public static Transform between(String from, String to) {
    return between(Crs.parse(from), Crs.parse(to), Map.of());
  }

  /**
   * The transform between two systems.
   *
   * @param options as in SQL: {@code via}, {@code grids}, {@code epoch}, {@code method}, {@code
   *     tolerance}, {@code height} and {@code allow-outside}
   * @throws IllegalArgumentException if an option is wrong, or the datums differ with no {@code
   *     via}
   */
  public static Transform between(Crs from, Crs to, Map<String, String> options) {
    Options parsed = Options.parse(options, DefinitionFiles.LOCAL);
    return new Transform(Plan.of(new Request(from.system(), to.system(), parsed)));
  }

  /**
   * How many coordinates a point has: 3 with a Cartesian or 3D system, an ellipsoidal height, or a
   * levelled one that a step changes.
   */
  public int dimension() {
    return plan.needsHeight() ? 3 : 2;
  }

  /**
   * Converts one point in place: the first {@link #dimension} elements of the array.
   *
   * @throws IllegalArgumentException if it has fewer
   */
  public Status apply(double[] point) {
    requireCoordinates(point.length);
    return Status.ofCode(plan.transform().apply(point));
  }

  /**
   * Converts points in place, with the same bits as one at a time.
   *
   * @param statuses receives each point's status, for {@link Status#ofCode}
   * @return how many points are bad
   * @throws IllegalArgumentException if the arrays differ in length, or the {@link #dimension} is 3
   */
  public int apply(double[] east, double[] north, byte[] statuses) {
    requireCoordinates(2);
    return applyAll(east, north, null, statuses);
  }

  /** The same with a third coordinate, which passes unchanged if the {@link #dimension} is 2. */
  public int apply(double[] east, double[] north, double[] third, byte[] statuses) {
    return applyAll(east, north, third, statuses);
  }

  private int applyAll(double[] east, double[] north, double @Nullable [] third, byte[] statuses) {
    int count = east.length;
    if (north.length != count
        || statuses.length != count
        || (third != null && third.length != count)) {
      throw new IllegalArgumentException("The coordinate and status arrays differ in length.");
    }
    return plan.transform().applyAll(east, north, third, statuses, count);
  }

  private void requireCoordinates(int given) {
    if (given < dimension()) {
      throw new IllegalArgumentException(
          "A point needs its " + String.join(", ", plan.request().sourceFields()) + ".");
    }
  }

  /** The steps, the method and the tolerance, for people. */
  public String explain() {
    return Explanation.of(plan);
  }
}
