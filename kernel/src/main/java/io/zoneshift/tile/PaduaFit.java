package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.geodesy.Degrees;
import java.util.ArrayList;
import java.util.List;

/**
 * Interpolates a chain over a tile at the 21 Padua points of degree 5 (Caliari, De Marchi and
 * Vianello 2005). The result is a sum of Chebyshev products, which stays nearly the best fit when
 * cut to degree 4.
 */
final class PaduaFit {
  static final int DEGREE = 5;

  private static final int TERMS = Polynomial.term(0, DEGREE) + 1;
  // The factors of 1, x, x², … in Chebyshev's polynomials.
  private static final int[][] CHEBYSHEV = {
    {1}, {0, 1}, {-1, 0, 2}, {0, -3, 0, 4}, {1, 0, -8, 0, 8}, {0, 5, 0, -20, 0, 16}
  };
  private static final List<PaduaPoint> NODES = nodes();

  /** A point in [-1, 1]², and the share of its value in the coefficient of each product. */
  private static final class PaduaPoint {
    final double x;
    final double y;
    final double[] shares = new double[TERMS];

    PaduaPoint(int j, int k) {
      double alpha = 180.0 * j / DEGREE;
      double beta = 180.0 * k / (DEGREE + 1);
      x = Degrees.cos(alpha);
      y = Degrees.cos(beta);
      double weight =
          (j % DEGREE == 0 ? 1 : 2)
              * (k % (DEGREE + 1) == 0 ? 1 : 2)
              / (2.0 * DEGREE * (DEGREE + 1));
      for (int a = 0; a <= DEGREE; a++) {
        for (int b = 0; a + b <= DEGREE; b++) {
          int norm = (a % DEGREE == 0 ? 1 : 2) * (b == 0 ? 1 : 2);
          shares[Polynomial.term(a, b)] =
              weight * norm * Degrees.cos(a * alpha) * Degrees.cos(b * beta);
        }
      }
    }
  }

  private final Square square;
  private final double[] base;
  private final double[] coefficients = new double[2 * TERMS];

  /** A point that the chain refuses makes the polynomials NaN. */
  PaduaFit(Square square, Chain exact) {
    this.square = square;
    List<double[]> images =
        NODES.stream().map(node -> square.image(exact, node.x, node.y)).toList();
    // Sums of small differences keep the digits that sums of coordinates would lose.
    base = images.get(TERMS / 2);
    for (int node = 0; node < TERMS; node++) {
      for (int i = 0; i < coefficients.length; i++) {
        coefficients[i] += NODES.get(node).shares[i / 2] * (images.get(node)[i % 2] - base[i % 2]);
      }
    }
  }

  /** The sum of the products up to a degree, in powers of the offsets. */
  Polynomial upTo(int degree) {
    double[] factors = new double[2 * (Polynomial.term(0, degree) + 1)];
    for (int a = 0; a <= degree; a++) {
      for (int b = 0; a + b <= degree; b++) {
        addProduct(a, b, factors);
      }
    }
    double scale = 1;
    for (int power = 1; power <= degree; power++) {
      scale *= square.side() / 2;
      for (int i = 2 * Polynomial.term(power, 0); i < 2 * Polynomial.term(power + 1, 0); i++) {
        factors[i] /= scale;
      }
    }
    factors[0] += base[0];
    factors[1] += base[1];
    return new Polynomial(square, factors);
  }

  private void addProduct(int a, int b, double[] factors) {
    for (int i = a % 2; i <= a; i += 2) {
      for (int j = b % 2; j <= b; j += 2) {
        for (int axis = 0; axis < 2; axis++) {
          factors[2 * Polynomial.term(i, j) + axis] +=
              CHEBYSHEV[a][i] * CHEBYSHEV[b][j] * coefficients[2 * Polynomial.term(a, b) + axis];
        }
      }
    }
  }

  private static List<PaduaPoint> nodes() {
    List<PaduaPoint> nodes = new ArrayList<>();
    for (int j = 0; j <= DEGREE; j++) {
      for (int k = j % 2; k <= DEGREE + 1; k += 2) {
        nodes.add(new PaduaPoint(j, k));
      }
    }
    return List.copyOf(nodes);
  }
}
