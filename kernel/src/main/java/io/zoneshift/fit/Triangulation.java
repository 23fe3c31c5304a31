package io.zoneshift.fit;

import io.zoneshift.grid.Mesh;
import io.zoneshift.grid.Segments;
import io.zoneshift.shift.Affine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/** Interpolates the residuals of a similarity over the Delaunay triangles of the marks. */
final class Triangulation {
  private final double[][] vertices;
  private final int[][] triangles;
  private final List<Set<Integer>> neighbours = new ArrayList<>();
  private final List<Network.Mark> marks;
  private final Affine trend;
  private final Mesh mesh;
  private final Set<Integer> boundary;

  Triangulation(List<Network.Mark> marks, Affine trend) {
    this.marks = marks;
    this.trend = trend;
    vertices = marks.stream().map(mark -> vertex(mark, trend)).toArray(double[][]::new);
    triangles = delaunay(vertices);
    mesh = new Mesh(vertices, triangles);
    boundary =
        Stream.of(Mesh.boundaryOf(triangles)).map(edge -> edge[0]).collect(Collectors.toSet());
    marks.forEach(mark -> neighbours.add(new TreeSet<>()));
    for (int[] triangle : triangles) {
      for (int i = 0; i < 3; i++) {
        neighbours.get(triangle[i]).addAll(List.of(triangle[(i + 1) % 3], triangle[(i + 2) % 3]));
      }
    }
  }

  private static double[] vertex(Network.Mark mark, Affine trend) {
    double[] from = mark.source().plane();
    double[] image = from.clone();
    trend.apply(image);
    return new double[] {
      from[0], from[1], mark.target().plane()[0] - image[0], mark.target().plane()[1] - image[1]
    };
  }

  /** Counterclockwise. */
  private static int[][] delaunay(double[][] points) {
    DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
    // JTS carries the third ordinate along, which here is the point's number.
    builder.setSites(
        IntStream.range(0, points.length)
            .mapToObj(
                i -> new Coordinate(points[i][0] - points[0][0], points[i][1] - points[0][1], i))
            .toList());
    List<?> rings = builder.getSubdivision().getTriangleCoordinates(false);
    return rings.stream()
        .map(
            ring ->
                Stream.of((Coordinate[]) ring)
                    .limit(3)
                    .mapToInt(corner -> (int) corner.getZ())
                    .toArray())
        .toArray(int[][]::new);
  }

  double[][] vertices() {
    return vertices;
  }

  int[][] triangles() {
    return triangles;
  }

  Set<Integer> neighbours(int mark) {
    return neighbours.get(mark);
  }

  /** What it leaves at any mark: metres east, north and up. */
  double[] miss(Network.Mark mark) {
    return miss(mesh, vertex(mark, trend));
  }

  /**
   * Only the hole that a mark leaves is triangulated anew, and that by its neighbours alone. Marks
   * on the boundary have no error when left out, as nothing would be interpolated there.
   */
  double[] leftOut(int mark) {
    double[][] around = neighbours(mark).stream().map(i -> vertices[i]).toArray(double[][]::new);
    if (boundary.contains(mark) || around.length < 3) {
      return Residual.noMiss();
    }
    return miss(new Mesh(around, delaunay(around)), vertices[mark]);
  }

  private static double[] miss(Mesh mesh, double[] vertex) {
    double[] values = new double[2];
    mesh.valuesAt(vertex[0], vertex[1], values);
    return new double[] {vertex[2] - values[0], vertex[3] - values[1], 0};
  }

  /**
   * The corners of each triangle that is turned over on the target's side, where the shift has no
   * one inverse.
   */
  List<List<String>> folded() {
    return Stream.of(triangles)
        .filter(
            corners ->
                Segments.turn(
                        image(corners[0]),
                        image(corners[1]),
                        image(corners[2])[0],
                        image(corners[2])[1])
                    <= 0)
        .map(corners -> IntStream.of(corners).mapToObj(i -> marks.get(i).name()).toList())
        .toList();
  }

  private double[] image(int mark) {
    return marks.get(mark).target().plane();
  }
}
