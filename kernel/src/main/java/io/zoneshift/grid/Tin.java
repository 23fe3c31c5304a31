package io.zoneshift.grid;

import io.zoneshift.grid.GridHeader.HeightValues;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves points by a triangulation that carries offsets east, north and up. Points are in its own
 * coordinates, and change in place. Immutable; allocates only on first use.
 */
public final class Tin implements GridContent {
  // A point on the edge may come out of a projection a rounding error beyond it.
  private static final double SLACK_METRES = 3e-5;
  // 1 mm: two ways back that differ by less are one.
  private static final double AGREEING_SLACKS = 33;

  /**
   * The triangles as they lie at one end of the shift.
   *
   * @param slack 30 µm in the unit of the coordinates there
   */
  private record TinSide(Mesh mesh, double slack) {}

  private final GridHeader header;
  private final double[][] vertices;
  private final int[][] triangles;
  private transient volatile @Nullable TinSide source;
  private transient volatile @Nullable TinSide target;

  /**
   * Takes over the arrays. Where triangles overlap, the first serves.
   *
   * @param vertices east and north of the source, and the three offsets
   */
  Tin(GridHeader header, double[][] vertices, int[][] triangles) {
    this.header = header;
    this.vertices = vertices;
    this.triangles = triangles;
  }

  @Override
  public GridHeader header() {
    return header;
  }

  /** East and north of the source, and the three offsets. Not to be changed. */
  public double[][] vertices() {
    return vertices;
  }

  /** Three indexes of vertices each. Not to be changed. */
  public int[][] triangles() {
    return triangles;
  }

  /** False, with the point unchanged, if no triangle covers it. */
  public boolean forward(double[] point) {
    TinSide side = source;
    return move(side == null ? buildSource() : side, false, point);
  }

  /** False, with the point unchanged, if no point has this image, or several do. */
  public boolean inverse(double[] point) {
    TinSide side = target;
    return move(side == null ? buildTarget() : side, header.horizontal(), point);
  }

  private boolean move(TinSide from, boolean mayBeFolded, double[] point) {
    double east = point[0];
    double north = point[1];
    double height = point.length > 2 ? point[2] : 0;
    boolean moves =
        from.mesh.interpolate(east, north, point)
            && (!mayBeFolded
                || from.mesh.agrees(east, north, point[0], point[1], AGREEING_SLACKS * from.slack));
    point[0] = moves ? east + point[0] : east;
    point[1] = moves ? north + point[1] : north;
    if (point.length > 2) {
      point[2] = moves && header.heights() != HeightValues.NONE ? height + point[2] : height;
    }
    return moves;
  }

  /** Under a lock, so that an executor's threads do not each build a large mesh. */
  private synchronized TinSide buildSource() {
    if (source == null) {
      source = sideOf(vertices);
    }
    return source;
  }

  private synchronized TinSide buildTarget() {
    if (target == null) {
      target =
          sideOf(
              Stream.of(vertices)
                  .map(v -> new double[] {v[0] + v[2], v[1] + v[3], -v[2], -v[3], -v[4]})
                  .toArray(double[][]::new));
    }
    return target;
  }

  private TinSide sideOf(double[][] corners) {
    // A mesh wants its triangles counterclockwise, and tries the last first.
    int[][] turned = new int[triangles.length][];
    for (int i = 0; i < triangles.length; i++) {
      int[] triangle = triangles[i];
      turned[triangles.length - 1 - i] =
          turn(corners, triangle) < 0
              ? new int[] {triangle[0], triangle[2], triangle[1]}
              : triangle;
    }
    // Numbers that may be degrees get the smaller slack, which is safe in either case.
    boolean degrees =
        Stream.of(corners).allMatch(v -> Math.abs(v[0]) <= 360 && Math.abs(v[1]) <= 90);
    double slack = degrees ? Subgrid.EDGE_SLACK : SLACK_METRES;
    return new TinSide(new Mesh(corners, turned, slack), slack);
  }

  /** Twice the area, positive if the triangle runs counterclockwise. */
  static double turn(double[][] corners, int[] triangle) {
    double[] third = corners[triangle[2]];
    return Segments.turn(corners[triangle[0]], corners[triangle[1]], third[0], third[1]);
  }
}
