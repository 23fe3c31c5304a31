package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.Reductions;
import io.zoneshift.surveying.Station;
import io.zoneshift.surveying.SurveyLine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the ends of a line or the corners of a triangle from a frame, and refuses any bad point.
 */
record StationReader(PointConverter points) implements Serializable {
  /**
   * Overwrites the frame's numbers. Empty if one of the points is all NULL; a bad point is an error
   * that shows it.
   *
   * @param first the index of the first point's easting
   */
  List<Station> read(Frame frame, int first, int count) {
    double[] numbers = frame.numbers.clone();
    int nulls = frame.nulls;
    List<Station> stations = new ArrayList<>(count);
    for (int index = first; index < first + 2 * count; index += 2) {
      System.arraycopy(numbers, index, frame.numbers, 0, 2);
      frame.nulls = nulls >> index & 0b11;
      if (points.convertOrThrow(frame)) {
        stations.add(station(crs(frame), numbers[index], numbers[index + 1]));
      }
    }
    return stations.size() == count ? stations : List.of();
  }

  /** The line between two points, read as by {@link #read}; null if either is all NULL. */
  @Nullable SurveyLine line(Frame frame, int first) {
    double eastingOfB = frame.numbers[first + 2];
    double northingOfB = frame.numbers[first + 3];
    List<Station> ends = read(frame, first, 2);
    if (ends.isEmpty()) {
      return null;
    }
    if (!ends.get(0).projection().equals(ends.get(1).projection())) {
      throw BadPointException.of(
          eastingOfB,
          northingOfB,
          Status.WRONG_ZONE,
          "the line's other end is in another zone, and a chord needs one plane. Take both ends to one zone with zs_transform.");
    }
    return reductions(frame).line(ends.get(0), ends.get(1));
  }

  /** For a frame whose points were read. */
  Reductions reductions(Frame frame) {
    return Reductions.on(crs(frame).datum().ellipsoid());
  }

  private ReferenceSystem crs(Frame frame) {
    return requireNonNull(points.plans().of(frame)).request().source();
  }

  private static Station station(ReferenceSystem crs, double easting, double northing) {
    return Station.on(crs, easting, northing).orElseThrow();
  }
}
