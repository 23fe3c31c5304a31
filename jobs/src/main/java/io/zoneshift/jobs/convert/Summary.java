package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.output.Destination;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Words;
import io.zoneshift.jobs.survey.Survey;
import io.zoneshift.plan.Request;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The few lines that a published run prints. */
record Summary(Conversion conversion, Survey survey, List<String> proofs, List<String> notes) {
  void print(PrintWriter out, Destination destination, ReportFolder report) {
    Request request = conversion.request();
    out.printf(
        "Converted %s from %s to %s.%n",
        Words.counted(survey.accepted().rows(), "row"),
        request.source().spelling(),
        request.target().spelling());
    conversion
        .plans()
        .constant()
        .shiftAccuracy()
        .ifPresent(accuracy -> out.printf("  Accuracy  on the ground, %s%n", accuracy));
    List<String> names = conversion.sourceNames();
    List<String> fields = request.sourceFields();
    if (conversion.place() instanceof Place.Geometry) {
      out.printf("  Geometry  '%s': %s%n", names.get(0), survey.areas().describe());
    } else if (!names.equals(fields)) {
      out.printf(
          "  Columns   %s%n",
          IntStream.range(0, names.size())
              .mapToObj(axis -> "'" + names.get(axis) + "' as " + fields.get(axis))
              .collect(Collectors.joining(", ")));
    }
    out.printf(
        "  Output    %s (%s, layout %s, %s)%n",
        destination.shown(),
        conversion.format().name(),
        conversion.layout().label(),
        Words.counted(survey.tileCount(), "tile"));
    long rejected = survey.rejectedRows();
    out.printf(
        "  Rejected  %s%s%n",
        Words.grouped(rejected), rejected == 0 ? "" : " (" + survey.describeRejects() + ")");
    out.printf("  Proof     %s%n", String.join("; ", proofs));
    notes.forEach(note -> out.printf("  Note      %s%n", note));
    out.printf("  Report    %s%n", Storage.show(report.path()));
  }
}
