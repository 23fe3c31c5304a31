package io.zoneshift.geodesy;

/** Maps space by three rows of a matrix, each with its translation. Immutable. */
public final class SpaceMap {
  private static final int ROW = 4;

  private final double[] rows;

  public SpaceMap(double... rows) {
    this.rows = rows;
  }

  /** Replaces x, y and z by their image. */
  public void apply(double[] point) {
    double x = point[0];
    double y = point[1];
    double z = point[2];
    for (int i = 0; i < 3; i++) {
      point[i] = at(i, 0) * x + at(i, 1) * y + at(i, 2) * z + at(i, 3);
    }
  }

  /** This map, then another. */
  public SpaceMap then(SpaceMap next) {
    double[] product = new double[rows.length];
    for (int i = 0; i < 3; i++) {
      product[i * ROW + 3] = next.at(i, 3);
      for (int j = 0; j < ROW; j++) {
        for (int k = 0; k < 3; k++) {
          product[i * ROW + j] += next.at(i, k) * at(k, j);
        }
      }
    }
    return new SpaceMap(product);
  }

  /** By cofactors, which lose nothing on a matrix so near the identity. */
  public SpaceMap inverse() {
    double determinant =
        at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
    double[] inverse = new double[rows.length];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        inverse[i * ROW + j] = cofactor(j, i) / determinant;
        inverse[i * ROW + 3] -= inverse[i * ROW + j] * at(j, 3);
      }
    }
    return new SpaceMap(inverse);
  }

  private double cofactor(int row, int column) {
    int r1 = (row + 1) % 3;
    int r2 = (row + 2) % 3;
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return at(r1, c1) * at(r2, c2) - at(r1, c2) * at(r2, c1);
  }

  /** An entry of the matrix; column 3 is the translation. */
  public double at(int row, int column) {
    return rows[row * ROW + column];
  }
}
