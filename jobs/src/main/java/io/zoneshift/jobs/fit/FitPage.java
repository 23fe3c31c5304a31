package io.zoneshift.jobs.fit;

import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.FitSide;
import io.zoneshift.fit.Fitting;
import io.zoneshift.fit.Residual;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.report.Html;
import io.zoneshift.jobs.report.Version;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.FitFile;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes the record of a fit as one page, to be printed and signed.
 *
 * @param checksums the SHA-256 of the input's files and of the fit file, by path
 */
record FitPage(FitCommand flags, Fitting fitting, FitReport report, Map<String, String> checksums) {
  /** Begins the title, by which such a page is told from any other file. */
  static final String TITLE = "Fitted ";

  // A browser lays out only the tables in view, so a long list is many tables.
  private static final int ROWS_OF_A_TABLE = 500;

  String toHtml() {
    FitResult result = report.result();
    Set<String> suspects = Set.copyOf(result.blunders());
    Function<Residual, String> remark = at -> suspects.contains(at.name()) ? "suspected" : "";
    return Html.page(
        TITLE + report.headline(),
        suspects.isEmpty() && result.folded().isEmpty(),
        counts(),
        Html.section("Systems and files", "table", definition()),
        Html.section("Findings", "table", rows(report.findings())),
        section(
            "Parameters", "", table(List.of("", "value", "standard error"), report.estimates())),
        parameters(),
        Html.section("Map", "figure", new ResidualMap(result).figures()),
        points(
            "Excluded points",
            "Left out by name. What the fit leaves at them is an independent check.",
            result.excluded(),
            at -> Double.isNaN(at.length()) ? "no position" : ""),
        points(
            "Dropped points",
            "Suspected blunders, left out by --drop-blunders, and what the fit leaves at them.",
            result.dropped(),
            at -> ""),
        result.residuals().size() > 2 * FitReport.MOST_LISTED
            ? points("The worst points", "", report.largest(), remark)
            : "",
        points(
            "Every point",
            "A residual is the given value less the fitted one. The held-out error, left_out_m, is its length when the fit is made without the point.",
            result.residuals(),
            remark),
        Html.section(
            "Signature",
            "div",
            Stream.of(
                Stream.of("Name", "Licence or office", "Place and date", "Signature")
                    .map(label -> Html.row(label, ""))
                    .collect(Collectors.joining("", "<table class=\"signature\">", "</table>")))),
        "<footer>Computed %s by Zoneshift %s.</footer>"
            .formatted(Instant.now().truncatedTo(ChronoUnit.SECONDS), Version.zoneshift()));
  }

  private String counts() {
    FitResult result = report.result();
    Double validated = result.file().crossValidatedRms();
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("points fitted", Words.grouped(result.residuals().size()));
    figures.put("residual RMS", FitReport.metres(result.file().rms()));
    figures.put("largest residual", FitReport.metres(result.largestResidual()));
    figures.put("held-out RMS", validated == null ? "unknown" : FitReport.metres(validated));
    figures.put("suspected blunders", Words.grouped(result.blunders().size()));
    return "<p></p>" + Html.counts(figures);
  }

  private Stream<String> definition() {
    FitFile file = report.result().file();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("From", describe(fitting.source(), flags.sourceColumns));
    facts.put("To", describe(fitting.target(), flags.targetColumns));
    facts.put("Model", file.model().label() + ": " + model());
    if (file.sourcePlane() != null) {
      if (!file.sourcePlane().equals(file.sourceCrs())) {
        facts.put("Source plane", file.sourcePlane());
      }
      if (file.targetPlane() != null && !file.targetPlane().equals(file.targetCrs())) {
        facts.put("Target plane", file.targetPlane());
      }
      facts.put(
          "Holds within",
          Numbers.fixed(file.margin(), 0) + " m of the convex hull of the fitted points");
    }
    facts.put("Common points", flags.input);
    facts.put("Fit file", flags.output);
    checksums.forEach((path, sha256) -> facts.put("SHA-256 of " + path, sha256));
    return rows(facts);
  }

  private static String describe(FitSide side, String columns) {
    VerticalCrs heights = side.crs().datum().heights();
    return "%s (%s; %s%s), in the columns %s"
        .formatted(
            side.crs().spelling(),
            side.crs().name(),
            side.crs().datum().name(),
            heights == null ? "" : "; " + heights.name(),
            columns);
  }

  private String model() {
    return switch (fitting.model()) {
      case SIMILARITY -> "a shift, a rotation and a scale on the plane, by least squares";
      case AFFINE -> "six parameters on the plane, by least squares";
      case HELMERT -> "seven parameters in space, by least squares";
      case TIN -> "a similarity, plus its residuals interpolated over a Delaunay triangulation";
      case HEIGHT -> "the target's height less the source's as a tilted plane, by least squares";
    };
  }

  /** Every digit, so that the fit can be computed again from the paper. */
  private String parameters() {
    return Html.section(
        "Parameters as the fit file has them",
        "table",
        report.result().file().parameters().entrySet().stream()
            .map(parameter -> Html.row(parameter.getKey(), Numbers.plain(parameter.getValue()))));
  }

  private static Stream<String> rows(Map<String, String> facts) {
    return facts.entrySet().stream().map(fact -> Html.row(fact.getKey(), fact.getValue()));
  }

  private String points(
      String heading, String note, List<Residual> points, Function<Residual, String> remark) {
    List<String> header =
        Stream.of(List.of("point"), report.columns(), List.of("remark"))
            .flatMap(List::stream)
            .toList();
    StringBuilder tables = new StringBuilder();
    for (int start = 0; start < points.size(); start += ROWS_OF_A_TABLE) {
      List<List<String>> rows =
          points.subList(start, Math.min(points.size(), start + ROWS_OF_A_TABLE)).stream()
              .map(
                  at ->
                      Stream.concat(report.cells(at).stream(), Stream.of(remark.apply(at)))
                          .toList())
              .toList();
      String table = table(header, rows);
      tables.append(start == 0 ? table : "<div class=\"long\">" + table + "</div>");
    }
    return points.isEmpty() ? "" : section(heading, note, tables.toString());
  }

  private static String section(String heading, String note, String tables) {
    return "<section><h2>%s</h2>%s%s</section>"
        .formatted(heading, note.isEmpty() ? "" : "<p>" + note + "</p>", tables);
  }

  private static String table(List<String> header, List<List<String>> rows) {
    return rows.stream()
        .map(FitPage::row)
        .collect(
            Collectors.joining(
                "\n", "<table class=\"numbers\"><thead>" + row(header) + "</thead>", "</table>"));
  }

  private static String row(List<String> cells) {
    return Html.row(cells.get(0), cells.subList(1, cells.size()).toArray(String[]::new));
  }
}
