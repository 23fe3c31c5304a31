package io.zoneshift.jobs.fit;

import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.Residual;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.TextTable;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.FitFile;
import io.zoneshift.via.FitModel;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says in words how good a fit is, for the terminal and the page. The file and the page have every
 * list in full.
 *
 * @param limit that of {@code --max-residual}
 */
record FitReport(FitResult result, @Nullable Double limit, PrintWriter out) {
  static final int MOST_LISTED = 15;

  String headline() {
    FitModel model = result.file().model();
    return "%s to %s%s"
        .formatted(
            model.label(),
            Words.counted(result.residuals().size(), "point"),
            model == FitModel.HELMERT ? ", in the position_vector convention" : "");
  }

  void print() {
    out.printf("Fitted %s.%n%n", headline());
    TextTable.print(out, List.of("parameter", "value", "standard error"), estimates());
    out.println();
    List<Residual> largest = largest();
    print(largest.size() < result.residuals().size() ? "largest residuals" : "residuals", largest);
    if (!result.checks().isEmpty()) {
      print("independent checks", result.checks().stream().limit(MOST_LISTED).toList());
    }
    findings().forEach(this::line);
  }

  private void print(String title, List<Residual> points) {
    TextTable.print(
        out,
        Stream.concat(Stream.of(title), columns().stream()).toList(),
        points.stream().map(this::cells).toList());
    out.println();
  }

  void printFiles(FitOutput output) {
    line("Page", output.page());
    line("Apply with", "--via @" + output.file());
  }

  List<List<String>> estimates() {
    return result.estimates().stream()
        .map(at -> List.of(at.name(), number(at.value()), number(at.standardError())))
        .toList();
  }

  /** The worst few points, followed by those that can't be judged. */
  List<Residual> largest() {
    return Stream.concat(
            result.worstFirst().stream(),
            result.residuals().stream().filter(point -> Double.isNaN(result.errorAt(point))))
        .limit(MOST_LISTED)
        .toList();
  }

  /** The names of the numbers that {@link #cells} gives. */
  List<String> columns() {
    return shown(List.of("east_m", "north_m", "up_m", "length_m", "left_out_m"));
  }

  /** A point's name, and its numbers. */
  List<String> cells(Residual at) {
    Stream<Double> values =
        shown(List.of(at.east(), at.north(), at.up(), at.length(), at.leftOut())).stream();
    return Stream.concat(Stream.of(at.name()), values.map(FitReport::number)).toList();
  }

  /** Of east, north, up, length and held-out length, those that the model has. */
  private <T> List<T> shown(List<T> all) {
    if (result.file().model() == FitModel.HEIGHT) {
      return List.of(all.get(2), all.get(4));
    }
    List<T> kept = new ArrayList<>(all);
    if (!result.file().heights()) {
      kept.remove(2);
    }
    return kept;
  }

  /** Sentences by their labels. */
  Map<String, String> findings() {
    FitFile file = result.file();
    Double validated = file.crossValidatedRms();
    Map<String, String> findings = new LinkedHashMap<>();
    findings.put(
        "Residuals",
        "RMS %s, at most %s".formatted(metres(file.rms()), metres(result.largestResidual())));
    findings.put(
        "Cross-validated",
        validated == null
            ? "unknown: no point can be left out"
            : "RMS %s, leaving out each of %s"
                .formatted(
                    metres(validated),
                    Words.counted(
                        result.validatedPoints(),
                        result.interpolates() ? "interior point" : "point")));
    if (limit != null) {
      findings.put("Limit", verdict(limit));
    }
    if (result.merged() > 0) {
      findings.put("Merged", Words.counted(result.merged(), "point") + " within 1 cm of another");
    }
    if (!result.excluded().isEmpty()) {
      findings.put("Excluded", listed(FitResult.names(result.excluded())));
    }
    if (!result.dropped().isEmpty()) {
      findings.put("Dropped", listed(FitResult.names(result.dropped())));
    }
    findings.put(
        "Suspected blunders",
        result.blunders().isEmpty()
            ? "none"
            : listed(result.blunders()) + "; kept, unless --drop-blunders");
    if (!result.folded().isEmpty()) {
      findings.put(
          "Folded triangles",
          listed(result.folded().stream().map(corners -> String.join(" - ", corners)).toList())
              + "; the shift has no one inverse there");
    }
    return findings;
  }

  private String verdict(double metres) {
    long beyond = beyond(metres).size();
    return "%s m, %s%s"
        .formatted(
            Numbers.plain(metres),
            result.worstFirst().isEmpty()
                ? "not tested"
                : beyond == 0 ? "met" : "exceeded at " + Words.counted(beyond, "point"),
            result.interpolates()
                ? "; a tin has no residuals, so it is judged by the held-out errors of its interior points"
                : "");
  }

  private List<Residual> beyond(double metres) {
    return result.worstFirst().stream().filter(point -> result.errorAt(point) > metres).toList();
  }

  void requireWithinLimit() {
    if (limit == null || beyond(limit).isEmpty()) {
      return;
    }
    throw JobException.refused(
        "%s larger than --max-residual %s at %s. Nothing was written. Correct those points, leave them out with --exclude, or try another --model."
            .formatted(
                result.interpolates()
                    ? "A tin has no residuals, but its held-out error is"
                    : "The residual is",
                Numbers.plain(limit),
                listed(
                    beyond(limit).stream()
                        .map(point -> point.name() + ": " + number(result.errorAt(point)) + " m")
                        .toList())));
  }

  private void line(String label, String text) {
    out.printf("%-20s%s%n", label, text);
  }

  private static String listed(List<String> names) {
    return Words.listed(names, MOST_LISTED);
  }

  static String metres(double value) {
    return Numbers.fixed(value, 3) + " m";
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Numbers.fixed(value, 4) : "-";
  }
}
