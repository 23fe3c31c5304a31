package io.zoneshift.via;

import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Holds what is stated of a shift's error on the ground.
 *
 * @param metres NaN if it is unknown
 * @param basis where the figure comes from, or why there is none
 */
public record Accuracy(double metres, String basis) implements Serializable {
  static Accuracy unknown(String reason) {
    return new Accuracy(Double.NaN, reason);
  }

  /**
   * The plain sum, as the errors of shifts are systematic. One that is unknown makes it unknown.
   */
  static Accuracy sum(List<Accuracy> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    return new Accuracy(
        Math.rint(parts.stream().mapToDouble(Accuracy::metres).sum() * 1e6) / 1e6,
        parts.stream()
            .map(part -> part.figure() + ": " + part.basis)
            .collect(Collectors.joining("; plus ")));
  }

  private String figure() {
    return Double.isNaN(metres) ? "unknown" : Numbers.plain(metres) + " m";
  }

  /** Such as "3 m (EPSG:5044)". */
  @Override
  public String toString() {
    return figure() + " (" + basis + ")";
  }
}
