package io.zoneshift.shift;

import io.zoneshift.grid.Mesh;
import java.io.Serializable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maps one plane to another as a fit says: by an affine map, plus perhaps its residuals at the
 * common points, interpolated over their triangles. Metres, east first. Immutable; allocates only
 * on first use.
 */
public final class PlaneMap implements Serializable {
  private static final double SETTLED_METRES = 1e-7;
  private static final double AGREEING_METRES = 1e-3;
  private static final double MOST_STRETCH = 1.01;
  private static final int MAX_ROUNDS = 50;

  private final Affine trend;
  private final double[][] vertices;
  private final int[][] triangles;
  private transient volatile @Nullable Mesh onSource;
  private transient volatile @Nullable Mesh onTarget;

  /**
   * Takes over the arrays, which are empty for an affine map alone.
   *
   * @param vertices east and north on the source plane, and the residual to add to each
   */
  public PlaneMap(Affine trend, double[][] vertices, int[][] triangles) {
    this.trend = trend;
    this.vertices = vertices;
    this.triangles = triangles;
  }

  public Affine trend() {
    return trend;
  }

  /** East and north on the source plane, and the residual to add to each. Not to be changed. */
  public double[][] vertices() {
    return vertices;
  }

  /** Three indexes of vertices each, counterclockwise. Not to be changed. */
  public int[][] triangles() {
    return triangles;
  }

  /** A triangulation has a kink at every edge. */
  public boolean isSmooth() {
    return triangles.length == 0;
  }

  /**
   * Whether it is smooth and stretches no length by much, so that a tile's size still bounds it.
   */
  public boolean stretchesLittle(boolean inverted) {
    // The two singular values of the matrix are the sum and the difference of these.
    double turning = StrictMath.hypot(trend.ee() + trend.nn(), trend.en() - trend.ne()) / 2;
    double shearing = StrictMath.hypot(trend.ee() - trend.nn(), trend.en() + trend.ne()) / 2;
    return isSmooth() && (inverted ? 1 / (turning - shearing) : turning + shearing) < MOST_STRETCH;
  }

  public void forward(double[] point) {
    if (isSmooth()) {
      trend.apply(point);
      return;
    }
    double east = point[0];
    double north = point[1];
    onSource().valuesAt(east, north, point);
    addTrend(east, north, point);
  }

  /** False where no point has this image, or several do, as in a folded triangle. */
  public boolean inverse(double[] point) {
    if (isSmooth()) {
      trend.applyInverse(point);
      return true;
    }
    double east = point[0];
    double north = point[1];
    onTarget().valuesAt(east, north, point);
    // Inside a triangle that residual is already right. Beyond them it is only a good start.
    for (int round = 0; round < MAX_ROUNDS; round++) {
      double residualEast = point[0];
      double residualNorth = point[1];
      point[0] = east - residualEast;
      point[1] = north - residualNorth;
      trend.applyInverse(point);
      double foundEast = point[0];
      double foundNorth = point[1];
      onSource().valuesAt(foundEast, foundNorth, point);
      if (Math.abs(point[0] - residualEast) + Math.abs(point[1] - residualNorth)
          <= SETTLED_METRES) {
        point[0] = foundEast;
        point[1] = foundNorth;
        return onTarget().agrees(east, north, residualEast, residualNorth, AGREEING_METRES);
      }
    }
    return false;
  }

  private void addTrend(double east, double north, double[] residual) {
    double residualEast = residual[0];
    double residualNorth = residual[1];
    residual[0] = east;
    residual[1] = north;
    trend.apply(residual);
    residual[0] += residualEast;
    residual[1] += residualNorth;
  }

  private Mesh onSource() {
    Mesh mesh = onSource;
    if (mesh == null) {
      mesh = new Mesh(vertices, triangles);
      onSource = mesh;
    }
    return mesh;
  }

  private Mesh onTarget() {
    Mesh mesh = onTarget;
    if (mesh == null) {
      mesh = new Mesh(Stream.of(vertices).map(this::image).toArray(double[][]::new), triangles);
      onTarget = mesh;
    }
    return mesh;
  }

  private double[] image(double[] vertex) {
    double[] image = {vertex[2], vertex[3], vertex[2], vertex[3]};
    addTrend(vertex[0], vertex[1], image);
    return image;
  }
}
