package io.zoneshift.plan;

import io.zoneshift.paper.Formula;
import io.zoneshift.text.Choices;
import org.jspecify.annotations.Nullable;

/** Says how points are converted: by tiles, exactly, or by one of the paper's formulas. */
public enum Method {
  /** Similarity plus residual series, wherever the chain allows it. */
  TILE(null),
  /** Every step of the chain, for every point. */
  EXACT(null),
  SIMILARITY(Formula.SIMILARITY),
  HUNGER(Formula.HUNGER),
  HUNGER_EXTENDED(Formula.HUNGER_EXTENDED),
  SCHROEDER_KAESTNER(Formula.SCHROEDER_KAESTNER),
  YE(Formula.YE),
  VIROVETS(Formula.VIROVETS),
  HUNGARIAN(Formula.HUNGARIAN);

  private final @Nullable Formula formula;

  Method(@Nullable Formula formula) {
    this.formula = formula;
  }

  /** Null unless it is one of the paper's. */
  public @Nullable Formula formula() {
    return formula;
  }

  /** What users type. */
  public String label() {
    return Choices.label(this);
  }
}
