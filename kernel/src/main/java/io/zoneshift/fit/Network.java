package io.zoneshift.fit;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.LocalLevel;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.shift.FitPlane;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.via.FitPlanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The common points, with one place each on the planes of the fit and in space.
 *
 * @param sourcePlane the definition of a plane; null with {@code targetPlane} if none holds them
 *     all
 */
record Network(List<Mark> marks, @Nullable String sourcePlane, @Nullable String targetPlane) {
  // A zone's own meridian serves while the points are this near it.
  private static final double NEAR_DEGREES = 10;

  /** One side of a mark. The arrays are never changed. */
  @SuppressWarnings("ArrayRecordComponent") // Told apart by identity.
  record End(double[] plane, double[] space, LocalLevel level) {
    End mean(End other, double otherShare) {
      return new End(
          between(plane, other.plane, otherShare), between(space, other.space, otherShare), level);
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
   * Two planes are fitted as they are. Otherwise both sides go to a conformal plane on one
   * meridian.
   */
  static Network of(
      FitSide source, FitSide target, List<CommonPoint> points, boolean checked, boolean heights) {
    List<double[]> from = source.places(points, CommonPoint::source, checked);
    List<double[]> to = target.places(points, CommonPoint::target, checked);
    double middle =
        Degrees.atan2(
            from.stream().mapToDouble(place -> Degrees.sin(place[0])).sum(),
            from.stream().mapToDouble(place -> Degrees.cos(place[0])).sum());
    double meridian =
        Stream.concat(Stream.ofNullable(source.mercator()), Stream.ofNullable(target.mercator()))
            .mapToDouble(TransverseMercator::centralMeridian)
            .filter(own -> Math.abs(Longitudes.normalize(own - middle)) < NEAR_DEGREES)
            .findFirst()
            .orElse(Math.rint(middle));
    boolean ownPlanes =
        source.crs() instanceof ProjectedCrs && target.crs() instanceof ProjectedCrs;
    String sourcePlane = ownPlanes ? source.definition() : source.planeAt(meridian);
    String targetPlane = ownPlanes ? target.definition() : target.planeAt(meridian);
    List<End> sourceEnds =
        ends(source, ownPlanes ? source.crs() : CrsParser.parse(sourcePlane), from, heights);
    List<End> targetEnds =
        ends(target, ownPlanes ? target.crs() : CrsParser.parse(targetPlane), to, heights);
    List<Mark> marks =
        IntStream.range(0, points.size())
            .mapToObj(i -> new Mark(points.get(i).name(), sourceEnds.get(i), targetEnds.get(i)))
            .toList();
    boolean held =
        Stream.concat(sourceEnds.stream(), targetEnds.stream())
            .noneMatch(end -> Double.isNaN(end.plane()[0]));
    return held ? new Network(marks, sourcePlane, targetPlane) : new Network(marks, null, null);
  }

  private static List<End> ends(
      FitSide side, ReferenceSystem planeCrs, List<double[]> places, boolean heights) {
    FitPlane plane = FitPlanes.of((ProjectedCrs) planeCrs);
    Geocentric geocentric = new Geocentric(side.crs().datum().ellipsoid());
    List<End> ends = new ArrayList<>();
    for (double[] place : places) {
      double[] onPlane = {place[0], place[1]};
      if (!plane.project(onPlane)) {
        Arrays.fill(onPlane, Double.NaN);
      }
      double[] space = {place[0], place[1], heights ? place[2] : 0};
      geocentric.fromGeodetic(space);
      ends.add(new End(onPlane, space, new LocalLevel(place[0], place[1])));
    }
    return ends;
  }

  Network with(List<Mark> others) {
    return new Network(others, sourcePlane, targetPlane);
  }
}
