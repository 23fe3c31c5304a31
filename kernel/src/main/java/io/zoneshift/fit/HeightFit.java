package io.zoneshift.fit;

import io.zoneshift.via.FitFile;
import java.util.List;
import java.util.Map;

/** Fits the target's height less the source's, as a tilted plane about the centre of the marks. */
final class HeightFit implements LinearFit {
  private final double[] centre;
  private final Adjustment adjustment;

  HeightFit(List<Network.Mark> marks) {
    double[] middle = LinearFit.centre(marks, mark -> mark.source().plane());
    centre = middle;
    adjustment =
        new Adjustment(
            marks.stream().map(mark -> factors(mark, middle)).toArray(double[][]::new),
            marks.stream().mapToDouble(HeightFit::rise).toArray(),
            1,
            1);
  }

  private static double[] factors(Network.Mark mark, double[] centre) {
    double[] place = mark.source().plane();
    return new double[] {1, place[0] - centre[0], place[1] - centre[1]};
  }

  private static double rise(Network.Mark mark) {
    return mark.target().height() - mark.source().height();
  }

  @Override
  public Adjustment adjustment() {
    return adjustment;
  }

  @Override
  public double[] miss(Network.Mark mark) {
    return new double[] {0, 0, adjustment.miss(factors(mark, centre), rise(mark))};
  }

  @Override
  public List<Estimate> estimates() {
    return List.of(
        estimate("centre_offset_m", 0, 1),
        estimate("slope_east_mm_per_km", 1, PER_MILLION),
        estimate("slope_north_mm_per_km", 2, PER_MILLION));
  }

  private Estimate estimate(String name, int index, double factor) {
    return new Estimate(
        name, factor * adjustment.parameter(index), factor * adjustment.standardErrorOf(index));
  }

  @Override
  public Map<String, Double> parameters() {
    return LinearFit.named(
        FitFile.HEIGHT,
        centre[0],
        centre[1],
        adjustment.parameter(0),
        adjustment.parameter(1),
        adjustment.parameter(2));
  }
}
