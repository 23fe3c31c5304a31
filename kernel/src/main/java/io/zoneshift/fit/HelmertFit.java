package io.zoneshift.fit;

import io.zoneshift.geodesy.Bearings;
import io.zoneshift.via.FitFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits Helmert's seven parameters with EPSG's small-angle matrix, which is linear in the shift at
 * the centre, the scale, and the rotations times the scale.
 */
final class HelmertFit implements LinearFit {
  // Keeps the columns of the design alike in size: a scale and rotations count in millionths.
  private static final double MILLIONTH = 1e-6;
  private static final double LEAST_WEIGHT = 1e-6;
  private static final int WEIGHING_ROUNDS = 5;
  // Two datums' ellipsoids are tilted against each other by less than this.
  private static final double TILT = 1e-4;

  private final double[] centre;
  private final boolean heights;
  private final Adjustment adjustment;

  HelmertFit(List<Network.Mark> marks, boolean heights) {
    this.heights = heights;
    centre = LinearFit.centre(marks, mark -> mark.source().space());
    Adjustment found = adjust(marks, centre, 1, heights);
    // Without heights, "both on their ellipsoid" is only a guess. It steadies what a small network
    // can't tell, and must not bend a network that is better than the guess.
    double doubt =
        Math.max(
            1,
            TILT
                * marks.stream()
                    .mapToDouble(mark -> mark.source().distanceTo(marks.get(0).source()))
                    .max()
                    .orElseThrow());
    for (int round = 0; !heights && round < WEIGHING_ROUNDS; round++) {
      found =
          adjust(
              marks,
              centre,
              Math.max(LEAST_WEIGHT, Math.min(1, level(found, marks.size()) / doubt)),
              false);
    }
    adjustment = found;
  }

  private static double level(Adjustment adjustment, int points) {
    return Fitting.rms(IntStream.range(0, points).mapToDouble(adjustment::residualLength));
  }

  private static Adjustment adjust(
      List<Network.Mark> marks, double[] centre, double upWeight, boolean heights) {
    double[][] design = new double[3 * marks.size()][];
    double[] observed = new double[design.length];
    for (int i = 0; i < marks.size(); i++) {
      double[][] columns = levelColumns(marks.get(i), centre);
      double[] move = levelMove(marks.get(i));
      for (int axis = 0; axis < 3; axis++) {
        double weight = axis == 2 ? upWeight : 1;
        observed[3 * i + axis] = weight * move[axis];
        design[3 * i + axis] = row(columns, axis, weight);
      }
    }
    return new Adjustment(design, observed, 3, heights ? 3 : 2);
  }

  private static double[] row(double[][] columns, int axis, double weight) {
    return Stream.of(columns).mapToDouble(column -> weight * column[axis]).toArray();
  }

  /** How far a mark moves east, north and up. */
  private static double[] levelMove(Network.Mark mark) {
    double[] move = new double[3];
    Arrays.setAll(move, axis -> mark.target().space()[axis] - mark.source().space()[axis]);
    mark.target().level().fromGeocentric(move);
    return move;
  }

  /** How each parameter moves a mark east, north and up. */
  private static double[][] levelColumns(Network.Mark mark, double[] centre) {
    double[] from = mark.source().space();
    double[][] columns = columns(from[0] - centre[0], from[1] - centre[1], from[2] - centre[2]);
    Stream.of(columns).forEach(mark.target().level()::fromGeocentric);
    return columns;
  }

  /** How each parameter moves a point that lies so many metres from the centre. */
  private static double[][] columns(double metresX, double metresY, double metresZ) {
    double x = MILLIONTH * metresX;
    double y = MILLIONTH * metresY;
    double z = MILLIONTH * metresZ;
    return new double[][] {
      {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, -z, y}, {z, 0, -x}, {-y, x, 0}, {x, y, z}
    };
  }

  @Override
  public Adjustment adjustment() {
    return adjustment;
  }

  @Override
  public double[] miss(Network.Mark mark) {
    double[][] columns = levelColumns(mark, centre);
    double[] move = levelMove(mark);
    double[] miss = new double[3];
    for (int axis = 0; axis < (heights ? 3 : 2); axis++) {
      miss[axis] = adjustment.miss(row(columns, axis, 1), move[axis]);
    }
    return miss;
  }

  @Override
  public List<Estimate> estimates() {
    List<Estimate> estimates = new ArrayList<>();
    double[][] atOrigin = columns(-centre[0], -centre[1], -centre[2]);
    double seconds =
        Bearings.SECONDS_PER_DEGREE
            * Math.toDegrees(MILLIONTH)
            / (1 + MILLIONTH * adjustment.parameter(6));
    for (int i = 0; i < atOrigin.length; i++) {
      int row = i;
      double[] factors = new double[atOrigin.length];
      Arrays.setAll(
          factors, j -> row < 3 ? atOrigin[j][row] : j != row ? 0 : row < 6 ? seconds : 1);
      double value =
          IntStream.range(0, factors.length)
              .mapToDouble(j -> factors[j] * adjustment.parameter(j))
              .sum();
      estimates.add(new Estimate(FitFile.HELMERT.get(i), value, adjustment.standardError(factors)));
    }
    return estimates;
  }

  @Override
  public Map<String, Double> parameters() {
    return LinearFit.named(
        FitFile.HELMERT, estimates().stream().mapToDouble(Estimate::value).toArray());
  }
}
