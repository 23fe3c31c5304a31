package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.crs.Metric;
import java.util.ArrayList;
import java.util.List;

/**
 * Measures a patch against the exact images of some points of its tile, on which it was not fitted.
 */
final class PatchChecks {
  // In the tile's own [-1, 1]², each standing for itself turned by four right angles.
  private static final double[][] BOUNDARY = {{-1, -1}, {-0.5, -1}, {0, -1}, {0.5, -1}};
  // Two corners are Padua points; the others lie half-way between such points, where errors peak.
  private static final double[][] AREA = {
    {-1, -1}, {-0.55, -1}, {0.1, -1}, {0.6, -1}, {-0.75, -0.8}, {-0.3, -0.1}
  };

  private final List<double[]> points = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();

  private PatchChecks(Square square, Chain exact, double[][] quarter) {
    for (double[] first : quarter) {
      double x = first[0];
      double y = first[1];
      for (double[] at : new double[][] {{x, y}, {-y, x}, {-x, -y}, {y, -x}}) {
        points.add(new double[] {square.east(at[0]), square.north(at[1])});
        images.add(square.image(exact, at[0], at[1]));
      }
    }
  }

  /** For a holomorphic approximation, whose error peaks on the boundary. */
  static PatchChecks onBoundary(Square square, Chain exact) {
    return new PatchChecks(square, exact, BOUNDARY);
  }

  static PatchChecks allOver(Square square, Chain exact) {
    return new PatchChecks(square, exact, AREA);
  }

  /** In metres; NaN if the patch or the chain is undefined somewhere. */
  double largestError(Patch patch, Metric target) {
    double largest = 0;
    for (int i = 0; i < points.size(); i++) {
      double[] found = points.get(i).clone();
      patch.convert(found, 0, found, 1);
      double[] expected = images.get(i);
      largest = Math.max(largest, target.distance(expected[0], expected[1], found[0], found[1]));
    }
    return largest;
  }
}
