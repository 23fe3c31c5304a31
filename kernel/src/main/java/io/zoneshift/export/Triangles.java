package io.zoneshift.export;

import io.zoneshift.grid.Tin;
import io.zoneshift.shift.PlaneShift;
import io.zoneshift.shift.Shift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.via.Leg;
import io.zoneshift.via.ShiftInSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Holds the triangles of one shift, as they lie before it. The transform has its kinks on their
 * sides.
 *
 * @param vertices east and north, in the shift's own coordinates
 * @param toPlace from those to a {@linkplain ExactTransform place}
 */
record Triangles(List<double[]> vertices, List<int[]> corners, Predicate<double[]> toPlace) {

  /** Of every leg that has some. */
  static List<Triangles> of(ExactTransform original) {
    List<Leg> legs = original.route().legs();
    return IntStream.range(0, legs.size())
        .mapToObj(i -> of(legs.get(i).shift(), original.backFrom(i)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** With the way from degrees before the shift to a place. */
  static Optional<Triangles> of(Shift shift, Predicate<double[]> back) {
    if (shift instanceof PlaneShift fit && !fit.map().isSmooth()) {
      List<double[]> vertices =
          Stream.of(fit.map().vertices()).map(v -> new double[] {v[0], v[1], 0}).toList();
      if (fit.inverted()) {
        vertices.forEach(fit.map()::forward);
      }
      Predicate<double[]> unproject = (fit.inverted() ? fit.target() : fit.source())::unproject;
      return Optional.of(
          new Triangles(vertices, List.of(fit.map().triangles()), unproject.and(back)));
    }
    if (shift instanceof ShiftInSystems own && own.shift() instanceof TinShift file) {
      Tin tin = file.file().tin();
      int moved = file.inverted() ? 1 : 0;
      return Optional.of(
          new Triangles(
              Stream.of(tin.vertices())
                  .map(v -> new double[] {v[0] + moved * v[2], v[1] + moved * v[3], 0})
                  .toList(),
              List.of(tin.triangles()),
              ExactTransform.of(own.source()::addStepsToDegrees).and(back)));
    }
    return Optional.empty();
  }

  Envelope box() {
    Envelope box = new Envelope();
    vertices.forEach(vertex -> box.expandToInclude(vertex[0], vertex[1]));
    return box;
  }

  /** The point with these weights of a triangle's second and third corner. */
  private double[] within(int[] triangle, double second, double third) {
    double[] a = vertices.get(triangle[0]);
    double[] b = vertices.get(triangle[1]);
    double[] c = vertices.get(triangle[2]);
    return new double[] {
      a[0] + second * (b[0] - a[0]) + third * (c[0] - a[0]),
      a[1] + second * (b[1] - a[1]) + third * (c[1] - a[1]),
      0
    };
  }

  /**
   * Probes each triangle's corners, sides and centre.
   *
   * @param toGauge from a place to the gauge's coordinates
   * @param fineness how many probes a side gets that is as long as the whole triangulation
   */
  void probe(DifferenceGauge gauge, Predicate<double[]> toGauge, double fineness) {
    Predicate<double[]> map = toPlace.and(toGauge);
    Consumer<double[]> probe =
        point -> {
          if (map.test(point)) {
            gauge.probe(point[0], point[1]);
          }
        };
    vertices.stream().map(double[]::clone).forEach(probe);
    double spacing = Math.sqrt(box().getArea()) / fineness;
    for (int[] triangle : corners) {
      List<double[]> points =
          new ArrayList<>(List.<double[]>of(within(triangle, 1 / 3.0, 1 / 3.0)));
      for (int side = 0; side < 3; side++) {
        int[] turned = {triangle[side], triangle[(side + 1) % 3], triangle[(side + 2) % 3]};
        double[] from = vertices.get(turned[0]);
        double[] to = vertices.get(turned[1]);
        double steps =
            Math.max(2, Math.ceil(StrictMath.hypot(to[0] - from[0], to[1] - from[1]) / spacing));
        for (int step = 1; step < steps; step++) {
          points.add(within(turned, step / steps, 0));
        }
      }
      points.forEach(probe);
    }
  }
}
