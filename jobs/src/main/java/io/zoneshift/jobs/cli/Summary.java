package io.zoneshift.jobs.cli;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.report.Comparison;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.plan.Plan;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prints the few lines with which a successful {@code convert} ends. */
final class Summary {
  private static final int MOST_NAMED = 5;
  private static final int MOST_LAYERS = 20;

  private Summary() {}

  static void print(JobResult result, PrintWriter out) {
    Plan plan = requireNonNull(result.plan);
    RowCounts rows = requireNonNull(result.rows);
    JobResult.OutputFacts output = requireNonNull(result.output);
    JobResult.SampleProof sample = requireNonNull(result.sample);
    out.printf(
        "Converted %s from %s to %s.%n",
        Words.counted(rows.accepted(), "row"),
        result.sources.stream().map(ReferenceSystem::spelling).collect(Collectors.joining(", ")),
        plan.request().target().spelling());
    plan.shiftAccuracy()
        .ifPresent(accuracy -> out.printf("  Accuracy  on the ground, %s%n", accuracy));
    List<String> names = output.sourceColumns();
    List<String> fields = plan.request().sourceFields();
    if (!result.layers.isEmpty()) {
      result.layers.stream()
          .limit(MOST_LAYERS)
          .forEach(
              layer ->
                  out.printf(
                      "  Layer     %s: %s%n", layer.name(), Words.counted(layer.output(), "row")));
      if (result.layers.size() > MOST_LAYERS) {
        out.printf("            and %s more%n", Words.grouped(result.layers.size() - MOST_LAYERS));
      }
    } else if (result.areas != null) {
      out.printf("  Geometry  '%s': %s%n", names.get(0), result.areas.describe());
    } else if (!names.equals(fields)) {
      out.printf(
          "  Columns   %s%n",
          IntStream.range(0, names.size())
              .mapToObj(axis -> "'" + names.get(axis) + "' as " + fields.get(axis))
              .collect(Collectors.joining(", ")));
    }
    out.printf(
        "  Output    %s (%s, layout %s, %s)%n",
        output.path(),
        output.format(),
        output.layout().label(),
        Words.counted(sample.tiles(), "tile"));
    out.printf(
        "  Rejected  %s%s%n",
        Words.grouped(rows.rejected()),
        rows.rejected() == 0
            ? ""
            : " ("
                + rows.describeRejects()
                + "), in "
                + output.report()
                + "/"
                + ReportFolder.SHEET);
    Optional.ofNullable(result.corrected)
        .ifPresent(found -> out.printf("  Corrected %s%n", describe(found)));
    Optional.ofNullable(result.comparison)
        .map(Comparison::previous)
        .ifPresent(
            last ->
                out.printf(
                    "  Last run  %s, %s rejected (%s)%n",
                    Words.counted(last.output(), "row"),
                    Words.grouped(last.rejected()),
                    last.runId()));
    JobResult.CheckedPoints points = result.checkPoints;
    out.printf(
        "  Proof     every row read back; each tile's sample within %s of exact%s%n",
        Words.length(sample.largestError()),
        points == null
            ? ""
            : "; "
                + Words.counted(points.points(), "check point")
                + " within "
                + Words.length(points.maxErrorM()));
    result.notes.forEach(note -> out.printf("  Note      %s%n", note));
    out.printf("  Report    %s%n", output.report());
    if (result.dryRun) {
      out.println("This was a dry run: nothing was published.");
    }
  }

  private static String describe(JobResult.Corrected found) {
    List<JobResult.Lapsed> lapsed = found.lapsed();
    String named =
        lapsed.stream()
            .limit(MOST_NAMED)
            .map(own -> own.key() + " (" + own.reason() + ")")
            .collect(Collectors.joining(", "));
    return Words.counted(found.applied(), "correction")
        + " applied"
        + (found.applied() == 0
            ? ""
            : " (to " + RowKey.show(String.join(", ", found.columns().keySet())) + ")")
        + (found.unchanged() == 0
            ? ""
            : "; " + Words.grouped(found.unchanged()) + " changed nothing")
        + (lapsed.isEmpty() ? "" : "; " + Words.grouped(lapsed.size()) + " lapsed: " + named)
        + (lapsed.size() > MOST_NAMED ? " and more" : "");
  }
}
