package io.zoneshift.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealVector;

/** Fits a model that is linear in its parameters to some marks. */
interface LinearFit {
  double PER_MILLION = 1e6;

  Adjustment adjustment();

  /** What it leaves at any mark: metres east, north and up. */
  double[] miss(Network.Mark mark);

  /** The same at one of its own marks, under the fit of all the others. */
  default double[] leftOut(int mark) {
    return adjustment()
        .measuredLeftOut(mark)
        .map(RealVector::toArray)
        .map(miss -> miss.length == 1 ? new double[] {0, 0, miss[0]} : Arrays.copyOf(miss, 3))
        .orElseGet(Residual::noMiss);
  }

  /** For people. */
  List<Estimate> estimates();

  /** By the names of {@link FitFile}. */
  Map<String, Double> parameters();

  static Map<String, Double> named(List<String> names, double... values) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    IntStream.range(0, values.length).forEach(i -> parameters.put(names.get(i), values[i]));
    return parameters;
  }

  static double[] centre(List<Network.Mark> marks, Function<Network.Mark, double[]> place) {
    return IntStream.range(0, place.apply(marks.get(0)).length)
        .mapToDouble(
            axis ->
                marks.stream().mapToDouble(mark -> place.apply(mark)[axis]).average().orElseThrow())
        .toArray();
  }
}
