package io.zoneshift.jobs.cli;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.plan.Plan;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The few lines that a published run prints. */
final class Summary {
  private Summary() {}

  static void print(JobResult result, PrintWriter out) {
    Plan plan = requireNonNull(result.plan());
    RowCounts rows = requireNonNull(result.rows());
    JobResult.OutputFacts output = requireNonNull(result.output());
    JobResult.SampleProof sample = requireNonNull(result.sample());
    out.printf(
        "Converted %s from %s to %s.%n",
        Words.counted(rows.accepted(), "row"),
        plan.request().source().spelling(),
        plan.request().target().spelling());
    plan.shiftAccuracy()
        .ifPresent(accuracy -> out.printf("  Accuracy  on the ground, %s%n", accuracy));
    List<String> names = output.sourceColumns();
    List<String> fields = plan.request().sourceFields();
    if (result.areas() != null) {
      out.printf("  Geometry  '%s': %s%n", names.get(0), result.areas().describe());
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
        rows.rejected() == 0 ? "" : " (" + rows.describeRejects() + ")");
    JobResult.CheckedPoints points = result.checkPoints();
    out.printf(
        "  Proof     every row read back; each tile's sample within %s of exact%s%n",
        Words.length(sample.largestError()),
        points == null
            ? ""
            : "; "
                + Words.counted(points.points(), "check point")
                + " within "
                + Words.length(points.largestError()));
    result.notes().forEach(note -> out.printf("  Note      %s%n", note));
    out.printf("  Report    %s%n", output.report());
  }
}
