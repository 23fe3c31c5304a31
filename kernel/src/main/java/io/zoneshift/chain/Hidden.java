package io.zoneshift.chain;

/** Runs a step whose parameters came from a file, and does not show them. */
record Hidden(Step step, String file) implements Step {
  @Override
  public byte apply(double[] point) {
    return step.apply(point);
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    return step.isRegularAround(point, groundMetres);
  }

  @Override
  public String describe() {
    return "as " + file + " defines; not shown";
  }
}
