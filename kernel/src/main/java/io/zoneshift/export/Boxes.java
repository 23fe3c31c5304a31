package io.zoneshift.export;

import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Degrees;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;

/**
 * Joins, intersects and maps bounding boxes. A box in degrees that crosses 180° has its east side
 * beyond that.
 */
final class Boxes {
  private static final int TURN = 360;
  private static final int STEPS_ALONG = 512;
  private static final int LINES_ACROSS = 8;
  private static final double LEAST_METRES_IN_DEGREE = 110_500;

  private Boxes() {}

  /** From west, south, east and north. */
  static Envelope of(List<Double> sides) {
    return new Envelope(sides.get(0), sides.get(2), sides.get(1), sides.get(3));
  }

  static Envelope around(Area area) {
    return area.boxes().stream()
        .map(
            box ->
                new Envelope(
                    box.west(),
                    box.east() + (box.east() < box.west() ? TURN : 0),
                    box.south(),
                    box.north()))
        .reduce(Boxes::union)
        .orElseThrow();
  }

  /** Of degrees, the shorter way round. */
  static Envelope union(Envelope one, Envelope other) {
    return tidied(
        turnsOf(other)
            .map(
                turned -> {
                  turned.expandToInclude(one);
                  return turned;
                })
            .min(Comparator.comparingDouble(Envelope::getWidth))
            .orElseThrow());
  }

  /** Of degrees; the larger part, if they meet twice. */
  static Envelope overlap(Envelope one, Envelope other) {
    Envelope wider = one.getWidth() > other.getWidth() ? one : other;
    Envelope narrower = one.getWidth() > other.getWidth() ? other : one;
    if (wider.getWidth() >= TURN) {
      return narrower.intersection(
          new Envelope(-2 * TURN, 2 * TURN, wider.getMinY(), wider.getMaxY()));
    }
    return tidied(
        turnsOf(wider)
            .map(narrower::intersection)
            .max(Comparator.comparingDouble(Envelope::getArea))
            .orElseThrow());
  }

  private static Stream<Envelope> turnsOf(Envelope box) {
    return IntStream.of(0, -TURN, TURN).mapToObj(by -> moved(box, by));
  }

  private static Envelope moved(Envelope box, double east) {
    Envelope moved = box.copy();
    moved.translate(east, 0);
    return moved;
  }

  /** With its west side from -180°, and at most once round the Earth. */
  private static Envelope tidied(Envelope box) {
    if (box.isNull()) {
      return box;
    }
    double south = Math.max(-90, box.getMinY());
    double north = Math.min(90, box.getMaxY());
    return box.getWidth() > TURN - 1
        ? new Envelope(-180, 180, south, north)
        : moved(
            new Envelope(box.getMinX(), box.getMaxX(), south, north),
            -TURN * Math.floor((box.getMinX() + 180) / TURN));
  }

  /** Degrees, with at least so many metres around them. */
  static Envelope widened(Envelope box, double metres) {
    double beyond = metres / LEAST_METRES_IN_DEGREE;
    double poleward = Math.min(89, Math.max(-box.getMinY(), box.getMaxY()) + beyond);
    Envelope wider = box.copy();
    wider.expandBy(beyond / Degrees.cos(poleward), beyond);
    return tidied(wider);
  }

  /** The box around what a map makes of a box; a null one if it maps no point. */
  static Envelope image(Envelope box, Predicate<double[]> map, boolean toDegrees) {
    Envelope image = new Envelope();
    samples(box)
        .filter(map)
        .forEachOrdered(
            point -> {
              double turns =
                  toDegrees && !image.isNull()
                      ? Math.rint((point[0] - image.centre().x) / TURN)
                      : 0;
              image.expandToInclude(point[0] - TURN * turns, point[1]);
            });
    return toDegrees ? tidied(image) : image;
  }

  static boolean isMappedWhole(Envelope box, Predicate<double[]> map) {
    return samples(box).allMatch(map);
  }

  /** Along its sides, and along some lines across it. */
  private static Stream<double[]> samples(Envelope box) {
    return IntStream.rangeClosed(0, LINES_ACROSS)
        .mapToObj(line -> (double) line / LINES_ACROSS)
        .flatMap(
            across ->
                IntStream.rangeClosed(0, STEPS_ALONG)
                    .mapToObj(step -> (double) step / STEPS_ALONG)
                    .flatMap(along -> Stream.of(at(box, along, across), at(box, across, along))));
  }

  private static double[] at(Envelope box, double eastShare, double northShare) {
    return new double[] {
      box.getMinX() + eastShare * box.getWidth(), box.getMinY() + northShare * box.getHeight(), 0
    };
  }
}
