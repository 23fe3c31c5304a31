package io.zoneshift.state;

import io.zoneshift.geodesy.Degrees;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns vectors by an orthogonal matrix of three rows. Immutable. */
final class Rotation {
  static final Rotation NONE = ofColumns(vector -> {});

  private final double[][] cells;

  private Rotation(double[][] cells) {
    this.cells = cells;
  }

  /** That of a linear map which changes a vector in place. */
  static Rotation ofColumns(Consumer<double[]> map) {
    double[][] images = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Stream.of(images).forEach(map);
    return new Rotation(images).inverse();
  }

  /** By degrees about the first, second or third axis, by the right hand. */
  static Rotation about(int axis, double degrees) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    return ofColumns(
        vector -> {
          double first = vector[next];
          vector[next] = Degrees.cos(degrees) * first - Degrees.sin(degrees) * vector[last];
          vector[last] = Degrees.cos(degrees) * vector[last] + Degrees.sin(degrees) * first;
        });
  }

  double at(int row, int column) {
    return cells[row][column];
  }

  Rotation inverse() {
    return new Rotation(
        IntStream.range(0, 3)
            .mapToObj(i -> new double[] {cells[0][i], cells[1][i], cells[2][i]})
            .toArray(double[][]::new));
  }

  /** The product: the other first, then this. */
  Rotation after(Rotation other) {
    return ofColumns(vector -> System.arraycopy(apply(other.apply(vector)), 0, vector, 0, 3));
  }

  double[] apply(double[] vector) {
    return Stream.of(cells)
        .mapToDouble(row -> row[0] * vector[0] + row[1] * vector[1] + row[2] * vector[2] + 0.0)
        .toArray();
  }
}
