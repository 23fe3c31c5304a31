package io.zoneshift.jobs.position;

import io.zoneshift.plan.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each row of a batch the plan for its source CRS. */
public final class RowPlans {
  private final List<Plan> plans;
  private final int @Nullable [] chosen;

  RowPlans(List<Plan> plans, int @Nullable [] chosen) {
    this.plans = plans;
    this.chosen = chosen;
  }

  /** The one plan of all rows; null if each names its own source. */
  @Nullable Plan common() {
    return chosen == null ? plans.get(0) : null;
  }

  /** The index of a row's source among the run's; negative if it names none that is served. */
  public int sourceOf(int row) {
    return chosen == null ? 0 : chosen[row];
  }

  @Nullable Plan of(int row) {
    return sourceOf(row) < 0 ? null : plans.get(sourceOf(row));
  }
}
