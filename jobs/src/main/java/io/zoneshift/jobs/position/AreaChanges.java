package io.zoneshift.jobs.position;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.layer.RowName;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds up how a conversion changed the plane areas of polygons, in square metres. It also counts
 * the features across a zone boundary, and finds the longest geodesic that became a straight line.
 */
public final class AreaChanges implements Serializable {
  private static final double STEPS = 1 << 20;

  /** How many polygons a report lists. */
  public static final int MOST_LISTED = 10;

  private long straddling;
  private long polygons;
  // Whole metres and their fractions, before and after, whose sums are exact in any order.
  private final double[] sums = new double[4];
  private double leastRatio = Double.POSITIVE_INFINITY;
  private double mostRatio = Double.NEGATIVE_INFINITY;
  private double longestGeodesic;
  private List<Change> largest = List.of();

  /** A polygon whose area changed, in square metres. */
  public record Change(RowName name, double before, double after) implements Serializable {
    double size() {
      return Math.abs(after - before);
    }
  }

  /** Takes those of so many rows whose status is ok. */
  public void add(ConvertedRows rows, byte[] statuses, int size, IntFunction<RowName> names) {
    for (int row = 0; row < size; row++) {
      if (statuses[row] == StatusCode.OK) {
        double before = rows.areasBefore[row];
        double after = rows.areasAfter[row];
        add(rows.straddles[row], before, after);
        double change = Math.abs(after - before);
        if (change > 0
            && (largest.size() < MOST_LISTED || change >= largest.get(MOST_LISTED - 1).size())) {
          list(List.of(new Change(names.apply(row), before, after)));
        }
      }
    }
  }

  /** Takes the edges of any geometry of those rows, where the areas are the first one's. */
  public void addEdges(ConvertedRows rows, byte[] statuses, int size) {
    for (int row = 0; row < size; row++) {
      if (statuses[row] == StatusCode.OK) {
        longestGeodesic = Math.max(longestGeodesic, rows.straightened[row]);
      }
    }
  }

  private void list(List<Change> more) {
    largest =
        Stream.concat(largest.stream(), more.stream())
            .sorted(
                Comparator.comparingDouble(Change::size)
                    .reversed()
                    .thenComparingLong(own -> own.name().origin()))
            .limit(MOST_LISTED)
            .toList();
  }

  /** The polygons whose area changed most, the most first. */
  public List<Change> largest() {
    return largest;
  }

  /** An area is NaN on a side that has no plane. */
  private void add(boolean straddles, double before, double after) {
    straddling += straddles ? 1 : 0;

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

  public void merge(AreaChanges other) {
    straddling += other.straddling;
    polygons += other.polygons;
    list(other.largest);
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    leastRatio = Math.min(leastRatio, other.leastRatio);
    mostRatio = Math.max(mostRatio, other.mostRatio);
    longestGeodesic = Math.max(longestGeodesic, other.longestGeodesic);
  }

  /** In metres, among the edges that became straight lines. */
  public double longestGeodesic() {
    return longestGeodesic;
  }

  /** The figures under the manifest's keys. */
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

  /** The figures in words, for the summary. */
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
