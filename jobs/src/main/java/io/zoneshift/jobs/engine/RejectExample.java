package io.zoneshift.jobs.engine;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.position.ConvertedRows;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.plan.Diagnosis;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A rejected row, with what is needed to explain it.
 *
 * @param point its coordinates, or the vertex that was refused
 * @param cells the heads of the cells that hold its position
 * @param detail the line of a malformed row, or the fault of a malformed geometry
 */
record RejectExample(long origin, List<Double> point, List<String> cells, String detail)
    implements Serializable {
  private static final int MOST_SHOWN = 60;

  static RejectExample of(Batch input, List<Cells> position, ConvertedRows converted, int row) {
    return new RejectExample(
        input.origin(row),
        Stream.of(converted.points.source).map(axis -> axis[row]).toList(),
        position.stream().map(cells -> head(cells.get(row))).toList(),
        converted.points.statuses[row] == StatusCode.MALFORMED_GEOMETRY
            ? converted.faults[row]
            : head(input.malformed().get(row)));
  }

  private static String head(@Nullable Object cell) {
    return cell instanceof UTF8String text
        ? text.substring(0, MOST_SHOWN + 1).toString()
        : cell instanceof byte[] ? "" : Objects.toString(cell, "");
  }

  RejectExample first(RejectExample other) {
    Comparator<RejectExample> order =
        Comparator.comparingLong(RejectExample::origin)
            .thenComparing(own -> own.point().toString() + own.cells());
    return order.compare(this, other) <= 0 ? this : other;
  }

  /** Its place, its cause and what would mend it. */
  String describe(Status status, OutputPlan plan) {
    String start = plan.layer().locate(origin) + ", " + status.label() + ": ";
    if (status == Status.MALFORMED_ROW) {
      return start
          + quoted(detail)
          + " has a stray quote, too many fields, or too few to hold its coordinates. A decimal comma has that effect.";
    }
    if (status == Status.MALFORMED_GEOMETRY) {
      return start + detail;
    }
    if ((status == Status.MISSING_COORDINATE || status == Status.NOT_A_NUMBER)
        && plan.position() instanceof PointColumns points) {
      start +=
          IntStream.range(0, cells.size())
              .mapToObj(
                  axis ->
                      "%s is %s%s"
                          .formatted(
                              plan.sourceNames().get(axis),
                              quoted(cells.get(axis)),
                              points
                                  .fault(axis, cells.get(axis))
                                  .map(" (%s)"::formatted)
                                  .orElse("")))
              .collect(Collectors.joining(" and ", "", ": "));
    }
    double[] numbers = point.stream().mapToDouble(Double::doubleValue).toArray();
    return start + Diagnosis.forCommand(plan.request()).of(numbers, status.code());
  }

  private static String quoted(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return text.isBlank()
        ? "empty"
        : "'" + (line.length() > MOST_SHOWN ? line.substring(0, MOST_SHOWN) + "..." : line) + "'";
  }
}
