package io.zoneshift.fit;

import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.shift.Affine;
import io.zoneshift.via.FitFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Fits a similarity or an affine map between two planes, about the centres of their points. */
final class PlaneFit implements LinearFit {
  private final boolean similar;
  private final Adjustment adjustment;
  private final Affine map;

  PlaneFit(List<Network.Mark> marks, boolean similar) {
    this.similar = similar;
    double[] from = LinearFit.centre(marks, mark -> mark.source().plane());
    double[] to = LinearFit.centre(marks, mark -> mark.target().plane());
    double[][] design = new double[2 * marks.size()][];
    double[] observed = new double[design.length];
    for (int i = 0; i < marks.size(); i++) {
      double east = marks.get(i).source().plane()[0] - from[0];
      double north = marks.get(i).source().plane()[1] - from[1];
      design[2 * i] =
          similar ? new double[] {1, 0, east, north} : new double[] {1, 0, east, north, 0, 0};
      design[2 * i + 1] =
          similar ? new double[] {0, 1, north, -east} : new double[] {0, 1, 0, 0, east, north};
      observed[2 * i] = marks.get(i).target().plane()[0] - to[0];
      observed[2 * i + 1] = marks.get(i).target().plane()[1] - to[1];
    }
    adjustment = new Adjustment(design, observed, 2, 2);
    double ee = adjustment.parameter(2);
    double en = adjustment.parameter(3);
    map =
        new Affine(
            from[0],
            from[1],
            to[0] + adjustment.parameter(0),
            to[1] + adjustment.parameter(1),
            ee,
            en,
            similar ? -en : adjustment.parameter(4),
            similar ? ee : adjustment.parameter(5));
  }

  Affine map() {
    return map;
  }

  @Override
  public Adjustment adjustment() {
    return adjustment;
  }

  @Override
  public double[] miss(Network.Mark mark) {
    double[] image = mark.source().plane().clone();
    map.apply(image);
    double[] given = mark.target().plane();
    return new double[] {given[0] - image[0], given[1] - image[1], 0};
  }

  @Override
  public List<Estimate> estimates() {
    List<Estimate> estimates = new ArrayList<>();
    estimates.add(
        new Estimate(
            "centre_shift_east_m", map.toEast() - map.fromEast(), adjustment.standardErrorOf(0)));
    estimates.add(
        new Estimate(
            "centre_shift_north_m",
            map.toNorth() - map.fromNorth(),
            adjustment.standardErrorOf(1)));
    if (similar) {
      double scale = StrictMath.hypot(map.ee(), map.en());
      double error = adjustment.standardErrorOf(2);
      estimates.add(new Estimate("scale_ppm", PER_MILLION * (scale - 1), PER_MILLION * error));
      estimates.add(
          new Estimate(
              "rotation_clockwise_arcsec",
              Bearings.SECONDS_PER_DEGREE * Degrees.atan2(map.en(), map.ee()),
              Bearings.SECONDS_PER_DEGREE * Math.toDegrees(error / scale)));
    } else {
      List<String> names =
          List.of(
              "east_by_east_ppm", "east_by_north_ppm", "north_by_east_ppm", "north_by_north_ppm");
      for (int i = 0; i < names.size(); i++) {
        estimates.add(
            new Estimate(
                names.get(i),
                PER_MILLION * (adjustment.parameter(2 + i) - (i % 3 == 0 ? 1 : 0)),
                PER_MILLION * adjustment.standardErrorOf(2 + i)));
      }
    }
    return estimates;
  }

  @Override
  public Map<String, Double> parameters() {
    return LinearFit.named(
        FitFile.AFFINE,
        map.fromEast(),
        map.fromNorth(),
        map.toEast(),
        map.toNorth(),
        map.ee(),
        map.en(),
        map.ne(),
        map.nn());
  }
}
