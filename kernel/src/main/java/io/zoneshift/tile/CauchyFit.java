package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.exact.Chains;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Finds a tile's Taylor series as the discrete Fourier transform of the exact map on a circle. */
final class CauchyFit {
  // A circle just around the tile: on a small one, rounding would drown c₄.
  private static final double RADIUS_METRES = 17_000;
  private static final int POINTS = 8;
  // The points lie between the directions of the corners, so that the checks are independent.
  private static final double[] COS = unitCircle(StrictMath::cos);
  private static final double[] SIN = unitCircle(StrictMath::sin);

  private CauchyFit() {}

  /** The series to another plane; empty if the tile reaches outside a projection's domain. */
  static Optional<FittedSeries> of(Square square, ProjectedCrs target) {
    ProjectedCrs source = (ProjectedCrs) square.crs();
    Series series =
        source
            .translationTo(target)
            .map(
                translation -> Series.of(square.id(), translation, square.east(0), square.north(0)))
            .orElseGet(() -> integral(square, source, target));
    Chain exact = Chains.between(source, target, false);
    double error = PatchChecks.onBoundary(square, exact).largestError(series, target.metric());
    return Double.isNaN(error) ? Optional.empty() : Optional.of(new FittedSeries(series, error));
  }

  private static Series integral(Square square, ProjectedCrs source, ProjectedCrs target) {
    Chain exact = Chains.betweenNaturalOrigins(source, target);
    double east = (TileId.col(square.id()) + 0.5) * square.side();
    double north = (TileId.row(square.id()) + 0.5) * square.side();
    double radius = RADIUS_METRES / source.axes().metresPerUnit();
    double[] centre = {east, north};
    exact.apply(centre);
    double[] re = new double[Series.TERMS];
    double[] im = new double[Series.TERMS];
    for (int j = 0; j < POINTS; j++) {
      int angle = 2 * j + 1;
      double[] image = {east + radius * SIN[angle], north + radius * COS[angle]};
      exact.apply(image);
      // Sums of small differences keep the digits that sums of coordinates would lose.
      double x = image[1] - centre[1];
      double y = image[0] - centre[0];
      for (int k = 0; k < Series.TERMS; k++) {
        int turn = k * angle % COS.length;
        re[k] += x * COS[turn] + y * SIN[turn];
        im[k] += y * COS[turn] - x * SIN[turn];
      }
    }
    double divisor = POINTS;
    for (int k = 0; k < Series.TERMS; k++) {
      re[k] /= divisor;
      im[k] /= divisor;
      divisor *= radius;
    }
    re[0] = target.axes().falseNorthing() + (centre[1] + re[0]);
    im[0] = target.axes().falseEasting() + (centre[0] + im[0]);
    return new Series(square.id(), square.east(0), square.north(0), re, im);
  }

  private static double[] unitCircle(DoubleUnaryOperator function) {
    return IntStream.range(0, 2 * POINTS)
        .mapToDouble(i -> function.applyAsDouble(i * Math.PI / POINTS))
        .toArray();
  }
}
