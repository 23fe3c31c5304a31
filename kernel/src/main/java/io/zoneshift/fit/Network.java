package io.zoneshift.fit;

import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.LocalLevel;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.via.FitModel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds the common points as marks, each with its coordinates on the planes of the fit and in
 * space.
 *
 * @param planar whether those planes hold them all
 */
record Network(
    List<Mark> marks, SidePlane source, SidePlane target, FitModel model, boolean planar) {
  // A zone's own meridian serves while the points are this near it.
  private static final double NEAR_DEGREES = 10;

  /**
   * One side of a mark. The arrays are never changed.
   *
   * @param place as its side's chain gives it, with a height of 0 unless heights are fitted
   */
  @SuppressWarnings("ArrayRecordComponent") // Told apart by identity.
  record End(double[] place, double[] plane, double[] space) {
    double height() {
      return place[2];
    }

    LocalLevel level() {
      return new LocalLevel(place[0], place[1]);
    }

    End mean(End other, double otherShare) {
      return new End(
          new double[] {place[0], place[1], between(place, other.place, otherShare)[2]},
          between(plane, other.plane, otherShare),
          between(space, other.space, otherShare));
    }

    private static double[] between(double[] a, double[] b, double share) {
      return IntStream.range(0, a.length).mapToDouble(i -> a[i] + share * (b[i] - a[i])).toArray();
    }

    double distanceTo(End other) {
      return Math.sqrt(
          IntStream.range(0, 3)
              .mapToDouble(i -> (space[i] - other.space[i]) * (space[i] - other.space[i]))
              .sum());
    }
  }

  record Mark(String name, End source, End target) {}

  /**
   * Two planes are fitted as they are, and so is a plane beside a local one, or under a surface of
   * heights. Any other side goes to a conformal plane, on the same meridian as its fellow.
   */
  static Network of(
      FitSide source,
      FitSide target,
      FitModel model,
      List<CommonPoint> points,
      boolean checked,
      boolean heights) {
    List<double[]> from = source.places(points, CommonPoint::source, checked);
    List<double[]> to = target.places(points, CommonPoint::target, checked);
    double meridian =
        meridian(
            source.isLocal() ? to : from,
            Stream.concat(
                source.meridian(points, CommonPoint::source).stream(),
                target.meridian(points, CommonPoint::target).stream()));
    SidePlane sourcePlane =
        SidePlane.of(
            source,
            source.staysBeside(model == FitModel.HEIGHT ? source : target),
            meridian,
            heights);
    Network empty =
        new Network(
            List.of(),
            sourcePlane,
            SidePlane.of(target, target.staysBeside(source), meridian, heights),
            model,
            true);
    List<Mark> marks =
        IntStream.range(0, points.size())
            .mapToObj(i -> empty.mark(points.get(i).name(), from.get(i), to.get(i)))
            .toList();
    boolean held =
        marks.stream()
            .flatMap(mark -> Stream.of(mark.source(), mark.target()))
            .noneMatch(end -> Double.isNaN(end.plane()[0]));
    return new Network(marks, empty.source, empty.target, model, held);
  }

  /** The first of the sides' own meridians that is near some places; or else a whole degree. */
  private static double meridian(List<double[]> places, Stream<Double> own) {
    double middle =
        Degrees.atan2(
            places.stream().mapToDouble(place -> Degrees.sin(place[0])).sum(),
            places.stream().mapToDouble(place -> Degrees.cos(place[0])).sum());
    return own.filter(meridian -> Math.abs(Longitudes.normalize(meridian - middle)) < NEAR_DEGREES)
        .findFirst()
        .orElse(Math.rint(middle));
  }

  private Mark mark(String name, double[] from, double[] to) {
    // A surface lies where the source's side says, and takes only its heights from the other.
    return new Mark(
        name,
        source.end(from),
        model == FitModel.HEIGHT
            ? source.end(new double[] {from[0], from[1], to[2]})
            : target.end(to));
  }

  /** The mark of a point that takes no part; empty if its coordinates are no position. */
  Optional<Mark> markOf(CommonPoint point) {
    return source
        .side()
        .placeOf(point.source())
        .flatMap(
            from -> target.side().placeOf(point.target()).map(to -> mark(point.name(), from, to)));
  }

  /** Takes what a fit leaves at a mark, with it and without it: metres east, north and up. */
  Residual residual(Mark mark, double[] miss, double[] leftOut) {
    double[] at = planar ? mark.target().plane() : mark.target().place();
    return new Residual(
        mark.name(), at[0], at[1], miss[0], miss[1], miss[2], leftOut[0], leftOut[1], leftOut[2]);
  }

  Network with(List<Mark> others) {
    return new Network(others, source, target, model, planar);
  }
}
