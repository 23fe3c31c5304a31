package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.position.ConvertedRows;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.position.RowPlans;
import io.zoneshift.plan.Diagnosis;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Keeps enough of a rejected row to tell the user where it is, why it was rejected and what would
 * mend it.
 *
 * @param source the index of its CRS among the run's
 * @param point the coordinates, or the vertex, that were refused
 * @param cells the heads of the cells that are at fault, by their columns
 * @param detail the line of a malformed row, or the fault of a malformed geometry
 */
record RejectExample(
    long origin, int source, List<Double> point, Map<Integer, String> cells, String detail)
    implements Serializable {
  private static final int MOST_SHOWN = 60;

  static RejectExample of(
      byte status,
      Batch input,
      int row,
      RowRules rules,
      List<ConvertedRows> converted,
      RowPlans plans) {
    int position =
        IntStream.range(0, converted.size())
            .filter(i -> converted.get(i).points.statuses[row] == status)
            .findFirst()
            .orElse(0);
    Function<Integer, @Nullable Object> cell = column -> input.columns().get(column).get(row);
    Map<Integer, String> cells = new LinkedHashMap<>();
    switch (status) {
      case StatusCode.MISSING_KEY, StatusCode.DUPLICATE_KEY -> {
        List<@Nullable String> parts =
            CellText.rows(input.columns(rules.key().columns()), rules.key().types()).apply(row);
        rules.key().columns().forEach(column -> cells.put(column, head(parts.get(cells.size()))));
      }
      case StatusCode.UNKNOWN_CRS ->
          cells.put(rules.sources().column(), head(rules.sources().spelling(input, row)));
      case StatusCode.WRONG_TYPE ->
          rules
              .types()
              .forEach(
                  (column, type) -> {
                    String text = Objects.toString(cell.apply(column), "");
                    if (cells.isEmpty() && !text.isBlank() && type.parse(text).isEmpty()) {
                      cells.put(column, head(text));
                    }
                  });
      default ->
          rules
              .positions()
              .get(position)
              .columns()
              .forEach(column -> cells.put(column, head(cell.apply(column))));
    }
    ConvertedRows own = converted.get(position);
    return new RejectExample(
        input.origin(row),
        Math.max(0, plans.sourceOf(row)),
        Stream.of(own.points.source).map(axis -> axis[row]).toList(),
        cells,
        status == StatusCode.MALFORMED_GEOMETRY
            ? own.faults[row]
            : head(input.malformed().get(row)));
  }

  private static String head(@Nullable Object cell) {
    return cell instanceof UTF8String text
        ? text.substring(0, MOST_SHOWN + 1).toString()
        : cell instanceof byte[]
            ? ""
            : StringUtils.left(Objects.toString(cell, ""), MOST_SHOWN + 1);
  }

  RejectExample first(RejectExample other) {
    Comparator<RejectExample> order =
        Comparator.comparingLong(RejectExample::origin)
            .thenComparing(own -> own.point().toString() + own.cells());
    return order.compare(this, other) <= 0 ? this : other;
  }

  /** Its place, its cause and what would mend it. */
  String describe(Status status, Layer layer, RowRules rules) {
    int first = cells.keySet().iterator().next();
    Optional<Position> position =
        rules.positions().stream().filter(own -> own.columns().contains(first)).findFirst();
    String found = found(layer, position.orElse(null));
    String further =
        position.filter(own -> !own.equals(rules.positions().get(0))).isPresent()
            ? "in "
                + cells.keySet().stream()
                    .map(layer.names()::get)
                    .collect(Collectors.joining(" and "))
                + ", "
            : "";
    Diagnosis diagnosis = Diagnosis.forCommand(rules.sources().all().get(source).request());
    double[] numbers = point.stream().mapToDouble(Double::doubleValue).toArray();
    String cause =
        switch (status) {
          case MALFORMED_ROW ->
              quoted(detail)
                  + " has a stray quote, too many fields, or too few to hold its coordinates. A decimal comma has that effect.";
          case MALFORMED_GEOMETRY -> further + detail;
          case MISSING_KEY -> found + ", and --key needs a value there.";
          case DUPLICATE_KEY ->
              found + ", as in another row. Every row with that --key is rejected.";
          case UNKNOWN_CRS ->
              found + ", which is no CRS that Zoneshift serves. --from names that of empty cells.";
          case WRONG_TYPE ->
              found
                  + ", which is no "
                  + requireNonNull(rules.types().get(first)).type().sql()
                  + (rules.key().columns().contains(first)
                      ? " in its plain spelling, as --types wants of a key."
                      : ", as --types wants.");
          case MISSING_COORDINATE, NOT_A_NUMBER ->
              (position.orElseThrow() instanceof PointColumns ? found + ": " : further)
                  + diagnosis.of(numbers, status.code());
          default -> further + diagnosis.of(numbers, status.code());
        };
    return layer.locate(origin) + ", " + status.label() + ": " + cause;
  }

  private String found(Layer layer, @Nullable Position position) {
    List<String> clauses = new ArrayList<>();
    cells.forEach(
        (column, cell) -> {
          Optional<String> fault =
              position instanceof PointColumns points
                  ? points.fault(clauses.size(), cell)
                  : Optional.empty();
          clauses.add(
              layer.names().get(column)
                  + " is "
                  + quoted(cell)
                  + fault.map(" (%s)"::formatted).orElse(""));
        });
    return String.join(" and ", clauses);
  }

  private static String quoted(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return text.isBlank()
        ? "empty"
        : "'" + (line.length() > MOST_SHOWN ? line.substring(0, MOST_SHOWN) + "..." : line) + "'";
  }
}
