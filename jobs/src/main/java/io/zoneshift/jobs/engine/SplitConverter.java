package io.zoneshift.jobs.engine;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.position.ConvertedRows;
import io.zoneshift.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Takes the batches of one split, and gives each as accepted and rejected rows. Every way of
 * running comes through here, so this alone decides rejects, tallies and samples. For one thread.
 */
final class SplitConverter implements Function<Batch, SiftedRows> {
  private static final int[] NO_ROWS = {};
  private static final Batch NO_REJECTS = new Batch(0, List.of());

  private final SplitTask task;
  private final Plan plan;
  private final ConvertedRows converted = new ConvertedRows();
  private final Tally tally = new Tally();
  private final Map<Byte, RejectExample> examples = new TreeMap<>();

  SplitConverter(SplitTask task) {
    this.task = task;
    plan = task.plans().constant();
  }

  @Override
  public SiftedRows apply(Batch input) {
    List<Cells> given = input.columns(task.position().columns());
    task.position().convert(plan, input.sound(given), input.size(), converted);
    byte[] statuses = converted.points.statuses;
    for (int row = 0; input.malformed() != Cells.NULLS && row < input.size(); row++) {
      statuses[row] = input.malformed().get(row) == null ? statuses[row] : StatusCode.MALFORMED_ROW;
    }
    int rejects = tally.add(converted, input.size());
    Batch output =
        new Batch(
            input.size(),
            task.columns().all().stream().map(column -> column.cells(input, converted)).toList(),
            input.origins(),
            Cells.NULLS);
    if (rejects == 0) {
      return new SiftedRows(output, NO_REJECTS, NO_ROWS);
    }
    int[] rejected =
        IntStream.range(0, input.size()).filter(row -> statuses[row] > StatusCode.OK).toArray();
    int[] accepted =
        IntStream.range(0, input.size()).filter(row -> statuses[row] <= StatusCode.OK).toArray();
    for (int row : rejected) {
      RejectExample earlier = examples.get(statuses[row]);
      // A table's rows have no order, so there the least point stands for them.
      if (earlier == null || input.origin(row) <= earlier.origin()) {
        examples.merge(
            statuses[row], RejectExample.of(input, given, converted, row), RejectExample::first);
      }
    }
    return new SiftedRows(
        output.select(accepted), asRejects(input, statuses).select(rejected), rejected);
  }

  private Batch asRejects(Batch input, byte[] statuses) {
    List<String> files = task.files();
    List<Cells> columns = new ArrayList<>(input.columns());
    columns.add(row -> UTF8String.fromString(Status.ofCode(statuses[row]).label()));
    columns.add(
        row ->
            files.isEmpty()
                ? null
                : UTF8String.fromString(files.get(Origin.file(input.origin(row)))));
    columns.add(row -> files.isEmpty() ? null : Origin.place(input.origin(row)));
    columns.add(input.malformed());
    return new Batch(input.size(), columns);
  }

  SplitResult result(Written written) {
    return new SplitResult(tally, converted.areas, examples, written);
  }
}
