package io.zoneshift.jobs.engine;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.layer.RowName;
import io.zoneshift.jobs.position.ConvertedRows;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.position.RowPlans;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Takes the batches of one split, and gives each as accepted and rejected rows. Every way of
 * running comes through here, so this alone decides rejects, tallies and samples. For one thread.
 */
final class SplitConverter implements Function<Batch, SiftedRows> {
  private static final int[] NO_ROWS = {};
  private static final Batch NO_REJECTS = new Batch(0, List.of());

  private final SplitTask task;
  private final RowRules rules;
  private final List<ConvertedRows> converted;
  private final SplitResult found;
  private final byte[] statuses = new byte[Batch.MOST_ROWS];

  SplitConverter(SplitTask task) {
    this.task = task;
    rules = task.rules();
    converted = rules.positions().stream().map(position -> new ConvertedRows()).toList();
    found = SplitResult.empty(converted.size());
  }

  @Override
  public SiftedRows apply(Batch given) {
    Batch input = rules.corrections().applyTo(given);
    int size = input.size();
    RowPlans plans = rules.sources().in(input);
    for (int i = 0; i < converted.size(); i++) {
      Position position = rules.positions().get(i);
      position.convert(
          plans, input.sound(input.columns(position.columns())), size, converted.get(i));
    }
    judgePositions(size);
    Batch typed = typed(input);
    Batch printed = printed(input);
    judgeRows(input);
    int[] rejected = tally(input, plans);
    Optional.ofNullable(rules.decimals())
        .ifPresent(decimals -> converted.forEach(rows -> rows.round(decimals, size)));
    Batch output =
        new Batch(
            size,
            task.columns().all().stream()
                .map(column -> column.cells(printed, typed, converted))
                .toList(),
            input.origins(),
            Cells.NULLS);
    if (rejected.length == 0) {
      return new SiftedRows(output, NO_REJECTS, NO_ROWS);
    }
    int[] accepted =
        IntStream.range(0, size).filter(row -> statuses[row] <= StatusCode.OK).toArray();
    // As the input has them, so that the next correction can be held against it.
    return new SiftedRows(output.select(accepted), asRejects(given).select(rejected), rejected);
  }

  /** A row has the status of its first position, unless that is good and another is bad. */
  private void judgePositions(int size) {
    System.arraycopy(converted.get(0).points.statuses, 0, statuses, 0, size);
    for (ConvertedRows further : converted.subList(1, converted.size())) {
      for (int row = 0; row < size; row++) {
        if (statuses[row] <= StatusCode.OK && further.points.statuses[row] > StatusCode.OK) {
          statuses[row] = further.points.statuses[row];
        }
      }
    }
  }

  /** With values in the place of the text that has a type. */
  private Batch typed(Batch input) {
    if (rules.types().isEmpty()) {
      return input;
    }
    List<Cells> columns = new ArrayList<>(input.columns());
    rules
        .types()
        .forEach(
            (column, type) -> {
              @Nullable Object[] values = new Object[input.size()];
              for (int row = 0; row < values.length; row++) {
                String text = Objects.toString(input.columns().get(column).get(row), "");
                values[row] = text.isBlank() ? null : type.parse(text).orElse(null);
                if (values[row] == null && !text.isBlank() && statuses[row] <= StatusCode.OK) {
                  statuses[row] = StatusCode.WRONG_TYPE;
                }
              }
              columns.set(column, row -> values[row]);
            });
    return new Batch(input.size(), columns);
  }

  /** With text in the place of the values that are to become strings. */
  private Batch printed(Batch input) {
    List<Cells> columns = new ArrayList<>(input.columns());
    rules
        .printed()
        .forEach(
            (column, type) -> {
              Cells values = columns.get(column);
              Function<Object, UTF8String> text = CellText.of(type).andThen(UTF8String::fromString);
              columns.set(
                  column, row -> Optional.ofNullable(values.get(row)).map(text).orElse(null));
            });
    return new Batch(input.size(), columns);
  }

  /** A fault of the whole row goes before that of any cell. */
  private void judgeRows(Batch input) {
    RowKey key = rules.key();
    IntFunction<@Nullable String> keys = key.in(input);
    for (int row = 0; key.isGiven() && row < input.size(); row++) {
      if (key.isMissing(input, row)) {
        statuses[row] = StatusCode.MISSING_KEY;
      } else if (!rules.repeated().isEmpty() && rules.repeated().has(keys.apply(row))) {
        statuses[row] = StatusCode.DUPLICATE_KEY;
      }
    }
    for (int row = 0; input.malformed() != Cells.NULLS && row < input.size(); row++) {
      statuses[row] = input.malformed().get(row) == null ? statuses[row] : StatusCode.MALFORMED_ROW;
    }
  }

  /** Gives the rejected rows. */
  private int[] tally(Batch input, RowPlans plans) {
    IntFunction<@Nullable String> keys = rules.key().in(input);
    IntFunction<RowName> names = row -> new RowName(input.origin(row), keys.apply(row));
    int rejects = found.tally().add(converted.get(0), statuses, input.size(), plans, names);
    for (int i = 1; i < converted.size(); i++) {
      ConvertedRows further = converted.get(i);
      found.tallies().get(i).add(further, further.points.statuses, input.size(), plans, names);
    }
    if (rules.positions().get(0) instanceof GeometryCells) {
      found.areas().add(converted.get(0), statuses, input.size(), names);
    }
    for (int i = 0;
        i < converted.size() && rules.positions().get(i) instanceof GeometryCells;
        i++) {
      found.areas().addEdges(converted.get(i), statuses, input.size());
    }
    int[] rejected =
        rejects == 0
            ? NO_ROWS
            : IntStream.range(0, input.size())
                .filter(row -> statuses[row] > StatusCode.OK)
                .toArray();
    for (int row : rejected) {
      RejectExample earlier = found.examples().get(statuses[row]);
      // A table's rows have no order, so there the least point stands for them.
      if (earlier == null || input.origin(row) <= earlier.origin()) {
        RejectExample own = RejectExample.of(statuses[row], input, row, rules, converted, plans);
        found.examples().merge(statuses[row], own, RejectExample::first);
      }
    }
    return rejected;
  }

  private Batch asRejects(Batch input) {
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
    return new SplitResult(found.tallies(), found.areas(), found.examples(), written);
  }
}
