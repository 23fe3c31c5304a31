package io.zoneshift.fit;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Solves a linear least-squares problem by singular values. Each point gives one block of
 * observations.
 */
final class Adjustment {
  // Below this, the other points do not determine the fit.
  private static final double LEAST_REDUNDANCY = 1e-9;

  private final int block;
  private final int counted;
  private final RealVector solution;
  private final RealVector residuals;
  private final RealMatrix left;
  private final RealMatrix cofactors;

  /**
   * Solves the weighted equations.
   *
   * @param block the rows of a point
   * @param counted how many of those are measured; the rest only steady the solution
   */
  Adjustment(double[][] design, double[] observed, int block, int counted) {
    this.block = block;
    this.counted = counted;
    RealMatrix matrix = MatrixUtils.createRealMatrix(design);
    SingularValueDecomposition decomposition = new SingularValueDecomposition(matrix);
    RealVector values = MatrixUtils.createRealVector(observed);
    solution = decomposition.getSolver().solve(values);
    residuals = values.subtract(matrix.operate(solution));
    left = decomposition.getU();
    cofactors = decomposition.getCovariance(0);
  }

  double parameter(int index) {
    return solution.getEntry(index);
  }

  /** Of a sum of the parameters with some factors. */
  double standardError(double... factors) {
    RealVector sum = MatrixUtils.createRealVector(Arrays.copyOf(factors, solution.getDimension()));
    return redundancy() > 0
        ? Math.sqrt(
            residuals.dotProduct(residuals) / redundancy() * sum.dotProduct(cofactors.operate(sum)))
        : Double.NaN;
  }

  double standardErrorOf(int index) {
    double[] factors = new double[index + 1];
    factors[index] = 1;
    return standardError(factors);
  }

  private int redundancy() {
    return residuals.getDimension() / block * counted - solution.getDimension();
  }

  /** The length of a point's measured residuals. */
  double residualLength(int point) {
    return residuals.getSubVector(point * block, counted).getNorm();
  }

  /** A point's measured residuals under the fit of all the others, if they determine one. */
  Optional<RealVector> measuredLeftOut(int point) {
    return leftOut(point).map(miss -> miss.getSubVector(0, counted));
  }

  /** What the solution leaves of any observation. */
  double miss(double[] factors, double observed) {
    return observed - solution.dotProduct(MatrixUtils.createRealVector(factors));
  }

  /** A point's residual under the fit of all the others, from its block of the hat matrix. */
  private Optional<RealVector> leftOut(int point) {
    RealMatrix rows =
        left.getSubMatrix(point * block, (point + 1) * block - 1, 0, left.getColumnDimension() - 1);
    DecompositionSolver solver =
        new LUDecomposition(
                MatrixUtils.createRealIdentityMatrix(block).subtract(rows.multiplyTransposed(rows)),
                LEAST_REDUNDANCY)
            .getSolver();
    return solver.isNonSingular()
        ? Optional.of(solver.solve(residuals.getSubVector(point * block, block)))
        : Optional.empty();
  }

  /** By how much the sum of squares falls when a point is left out. */
  double gain(int point) {
    return leftOut(point).map(residuals.getSubVector(point * block, block)::dotProduct).orElse(0.0);
  }

  /** The chance that noise like the other points' gives one point such a gain. */
  double chanceOf(double gain) {
    int rest = redundancy() - counted;
    if (rest <= 0 || gain <= 0) {
      return 1;
    }
    double others = residuals.dotProduct(residuals) - gain;
    return others <= 0
        ? 0
        : 1
            - new FDistribution(counted, rest)
                .cumulativeProbability(gain / counted / (others / rest));
  }
}
