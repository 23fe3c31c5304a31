package io.zoneshift.export;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Holds a transform in another program's form, and how far that is from the exact chain.
 *
 * @param files their content, with the output last
 * @param form what the output is, as in "a triangulation of 12 vertices"
 * @param area where it was measured, for people
 * @param notes what its user must know, in whole sentences
 */
public record Export(
    Map<Path, byte[]> files, String form, String area, WorstDifference worst, List<String> notes) {
  private static final double LEAST_GROWTH = 1.5;
  private static final double MOST_GROWTH = 8;

  Export noting(String note) {
    return new Export(
        files, form, area, worst, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /**
   * Samples ever finer, until the difference is as small as aimed at or the size limit is met.
   *
   * @param sampling takes a fineness, whose square grows as the number of cells
   */
  static Export refined(
      DoubleFunction<Export> sampling, double coarsest, double finest, double aimMetres) {
    double fineness = coarsest;
    while (true) {
      Export export = sampling.apply(fineness);
      WorstDifference worst = export.worst;
      if (worst.metres() <= aimMetres && worst.uncovered() == 0) {
        return export;
      }
      if (fineness >= finest) {
        Export limited =
            export.noting("It has met its size limit. A smaller --area gives a closer one.");
        return worst.uncovered() == 0
            ? limited
            : limited.noting(
                "It has no answer at %d of the points, in parts of the area smaller than its cells."
                    .formatted(worst.uncovered()));
      }
      // The error of a smooth map falls with the square of the fineness.
      double growth = 1.2 * Math.sqrt(worst.metres() / aimMetres);
      fineness = Math.min(finest, fineness * Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, growth)));
    }
  }
}
