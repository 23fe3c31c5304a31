package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.spark.function.Plans;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Holds the systems that a run's rows are in: one for all, or for each row the one that a column
 * names.
 *
 * @param plans the first is the one by which the output is planned
 * @param column negative if there is none
 * @param bySpelling the index of the plan for each text of that column, where NULL is empty
 */
public record RowSources(
    List<Plans> plans, int column, DataType type, Map<String, Integer> bySpelling)
    implements Serializable {
  public static RowSources of(Request request) {
    return new RowSources(List.of(Plans.of(request)), -1, DataTypes.StringType, Map.of());
  }

  public List<Plan> all() {
    return plans.stream().map(Plans::constant).toList();
  }

  /** The column, if there is one. */
  public List<Integer> columns() {
    return column < 0 ? List.of() : List.of(column);
  }

  /** What a row's column says. */
  public String spelling(Batch batch, int row) {
    Object cell = batch.columns().get(column).get(row);
    return cell == null ? "" : CellText.of(type).apply(cell).strip();
  }

  public RowPlans in(Batch batch) {
    return new RowPlans(
        all(),
        column < 0
            ? null
            : IntStream.range(0, batch.size())
                .map(row -> bySpelling.getOrDefault(spelling(batch, row), -1))
                .toArray());
  }
}
