package io.zoneshift.jobs.position;

import io.zoneshift.jobs.message.Words;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the plane areas of polygons changed, in square metres, and what else a conversion did. */
public final class Areas implements Serializable {
  private static final double STEPS = 1 << 20;

  private long straddling;
  private long polygons;
  // Whole metres and their fractions, before and after, whose sums are exact in any order.
  private final double[] sums = new double[4];
  private double leastRatio = Double.POSITIVE_INFINITY;
  private double mostRatio = Double.NEGATIVE_INFINITY;
  private double longestGeodesic;

  /** An area is NaN on a side that has no plane. */
  void add(boolean straddles, double before, double after, double straightenedEdge) {
    straddling += straddles ? 1 : 0;
    longestGeodesic = Math.max(longestGeodesic, straightenedEdge);
    if (before > 0 || after > 0) {
      polygons++;
      addTo(0, before);
      addTo(2, after);
    }
    if (before > 0 && after > 0) {
      leastRatio = Math.min(leastRatio, after / before);
      mostRatio = Math.max(mostRatio, after / before);
    }
  }

  private void addTo(int sum, double area) {
    sums[sum] += Math.rint(area);
    sums[sum + 1] += Math.rint((area - Math.rint(area)) * STEPS) / STEPS;
  }

  public void merge(Areas other) {
    straddling += other.straddling;
    polygons += other.polygons;
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    leastRatio = Math.min(leastRatio, other.leastRatio);
    mostRatio = Math.max(mostRatio, other.mostRatio);
    longestGeodesic = Math.max(longestGeodesic, other.longestGeodesic);
  }

  /** In metres, among the edges that became straight lines. */
  public double longestGeodesic() {
    return longestGeodesic;
  }

  /** By the manifest's keys. */
  public Map<String, @Nullable Object> figures() {
    Map<String, @Nullable Object> figures = new LinkedHashMap<>();
    figures.put("straddling_features", straddling);
    figures.put("polygons", polygons);
    figures.put("largest_area_ratio", known(mostRatio));
    figures.put("least_area_ratio", known(leastRatio));
    figures.put("plane_area_after_m2", known(sums[2] + sums[3]));
    figures.put("plane_area_before_m2", known(sums[0] + sums[1]));
    figures.put("summary", describe());
    return figures;
  }

  private @Nullable Double known(double figure) {
    return polygons > 0 && Double.isFinite(figure) ? figure : null;
  }

  /** For people. */
  public String describe() {
    String zones = Words.counted(straddling, "feature") + " across a zone boundary";
    if (leastRatio <= mostRatio) {
      return "plane areas changed by %s%% to %s%%; %s"
          .formatted(
              Numbers.fixed(100 * (leastRatio - 1), 4),
              Numbers.fixed(100 * (mostRatio - 1), 4),
              zones);
    }
    double after = sums[2] + sums[3];
    return after > 0
        ? Words.grouped(Math.round(after)) + " m² on the target's plane; " + zones
        : zones;
  }
}
