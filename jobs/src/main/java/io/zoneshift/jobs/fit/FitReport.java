package io.zoneshift.jobs.fit;

import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.Residual;
import io.zoneshift.jobs.message.TextTable;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.FitFile;
import io.zoneshift.via.FitModel;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;

/** Prints a fit for people. The file has every list in full. */
record FitReport(FitResult result, PrintWriter out) {
  private static final int MOST_LISTED = 15;

  void print(String output) {
    FitFile file = result.file();
    out.printf(
        "Fitted %s to %s%s.%n%n",
        file.model().label(),
        Words.counted(result.residuals().size(), "point"),
        file.model() == FitModel.HELMERT ? ", in the position_vector convention" : "");
    TextTable.print(
        out,
        List.of("parameter", "value", "standard error"),
        result.estimates().stream()
            .map(at -> List.of(at.name(), number(at.value()), number(at.standardError())))
            .toList());
    out.println();
    printResiduals();
    out.println();
    Double validated = file.crossValidatedRms();
    line(
        "Residuals",
        "RMS %s m, at most %s m"
            .formatted(Numbers.fixed(file.rms(), 3), Numbers.fixed(result.largestResidual(), 3)));
    line(
        "Cross-validated",
        validated == null
            ? "unknown: no point can be left out"
            : "RMS %s m, leaving out each of %s"
                .formatted(
                    Numbers.fixed(validated, 3),
                    Words.counted(
                        result.validatedPoints(),
                        file.model() == FitModel.TIN ? "interior point" : "point")));
    if (result.merged() > 0) {
      line("Merged", Words.counted(result.merged(), "point") + " within 1 cm of another");
    }
    if (!result.dropped().isEmpty()) {
      line("Dropped", listed(result.dropped()));
    }
    line(
        "Suspected blunders",
        result.blunders().isEmpty()
            ? "none"
            : listed(result.blunders()) + "; kept, unless --drop-blunders");
    if (!result.folded().isEmpty()) {
      line(
          "Folded triangles",
          listed(result.folded().stream().map(corners -> String.join(" - ", corners)).toList())
              + "; the shift has no one inverse there");
    }
    line("Apply with", "--via @" + output);
  }

  private void printResiduals() {
    boolean byLeftOut = result.file().model() == FitModel.TIN;
    boolean heights = result.file().heights();
    List<Residual> largest =
        result.residuals().stream()
            .sorted(
                Comparator.comparingDouble(
                    at ->
                        byLeftOut && Double.isFinite(at.leftOut()) ? -at.leftOut() : -at.length()))
            .limit(MOST_LISTED)
            .toList();
    TextTable.print(
        out,
        List.of(
            largest.size() < result.residuals().size() ? "largest residuals" : "residuals",
            "east_m",
            "north_m",
            heights ? "up_m" : "length_m",
            "left_out_m"),
        largest.stream()
            .map(
                at ->
                    List.of(
                        at.name(),
                        number(at.east()),
                        number(at.north()),
                        number(heights ? at.up() : at.length()),
                        number(at.leftOut())))
            .toList());
  }

  private void line(String label, String text) {
    out.printf("%-20s%s%n", label, text);
  }

  private static String listed(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(MOST_LISTED, names.size())));
    return names.size() > MOST_LISTED
        ? shown + " and " + Words.grouped(names.size() - MOST_LISTED) + " more"
        : shown;
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Numbers.fixed(value, 4) : "-";
  }
}
