package io.zoneshift.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;

/**
 * Halves those sides of a shift's triangles along which a straight line misses the transform, the
 * worst first. The kinks stay on sides, and the vertices keep their indexes. Not thread-safe.
 */
final class Bisection {
  private static final int MOST_ROUNDS = 60;
  // Each round spends a small share of the vertices, so that some are left for its worst sides.
  private static final int SHARES = 25;

  private final Triangles given;
  private final UnaryOperator<double[]> sample;
  private final ToDoubleBiFunction<double[], double[]> miss;
  private final List<double[]> vertices;
  private final List<double[]> samples;
  // The sides that there are now, with their misses.
  private final Map<TriangleSide, Double> sides = new HashMap<>();
  private List<int[]> corners;

  private record TriangleSide(int low, int high) {
    static TriangleSide of(int[] triangle, int side) {
      int from = triangle[side];
      int to = triangle[(side + 1) % 3];
      return new TriangleSide(Math.min(from, to), Math.max(from, to));
    }
  }

  /**
   * Starts from the triangles as they are.
   *
   * @param sample gives what is written for a vertex
   * @param miss the metres half-way between two samples; 0 if there is no telling
   */
  Bisection(
      Triangles given,
      UnaryOperator<double[]> sample,
      ToDoubleBiFunction<double[], double[]> miss) {
    this.given = given;
    this.sample = sample;
    this.miss = miss;
    vertices = new ArrayList<>(given.vertices());
    samples = new ArrayList<>(vertices.stream().map(sample).toList());
    corners = given.corners();
    corners.forEach(this::addSides);
  }

  private void addSides(int[] triangle) {
    for (int i = 0; i < 3; i++) {
      sides.computeIfAbsent(
          TriangleSide.of(triangle, i),
          side -> miss.applyAsDouble(samples.get(side.low), samples.get(side.high)));
    }
  }

  /** Goes on until no side misses by more than the aim, or there are so many vertices. */
  void refine(double aimMetres, int mostVertices) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<TriangleSide> worst =
          sides.entrySet().stream()
              .filter(side -> side.getValue() > aimMetres)
              .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
              .limit(Math.max(0, Math.min(mostVertices / SHARES, mostVertices - vertices.size())))
              .map(Map.Entry::getKey)
              .toList();
      if (worst.isEmpty()) {
        return;
      }
      Map<TriangleSide, Integer> middles = new HashMap<>();
      worst.forEach(side -> middles.put(side, addMiddle(side)));
      List<int[]> parts = new ArrayList<>();
      corners.forEach(triangle -> divide(triangle, middles, parts, false));
      corners = parts;
    }
  }

  private int addMiddle(TriangleSide side) {
    double[] from = vertices.get(side.low);
    double[] to = vertices.get(side.high);
    double[] middle = {(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, 0};
    vertices.add(middle);
    samples.add(sample.apply(middle));
    sides.remove(side);
    return vertices.size() - 1;
  }

  /** By the worst of its halved sides first, whose middle has the lowest index. */
  private void divide(
      int[] triangle, Map<TriangleSide, Integer> middles, List<int[]> parts, boolean isNew) {
    int cut = -1;
    int middle = Integer.MAX_VALUE;
    for (int i = 0; i < 3; i++) {
      int found = middles.getOrDefault(TriangleSide.of(triangle, i), Integer.MAX_VALUE);
      cut = found < middle ? i : cut;
      middle = Math.min(middle, found);
    }
    if (cut >= 0) {
      int opposite = triangle[(cut + 2) % 3];
      divide(new int[] {triangle[cut], middle, opposite}, middles, parts, true);
      divide(new int[] {middle, triangle[(cut + 1) % 3], opposite}, middles, parts, true);
      return;
    }
    parts.add(triangle);
    if (isNew) {
      addSides(triangle);
    }
  }

  Triangles triangles() {
    return new Triangles(vertices, corners, given.toPlace());
  }

  List<double[]> samples() {
    return samples;
  }

  /** The largest miss that is left. */
  double worstMetres() {
    return sides.values().stream().max(Comparator.naturalOrder()).orElse(0.0);
  }
}
