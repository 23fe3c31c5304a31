package io.zoneshift.exact;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.Translation;
import io.zoneshift.text.Numbers;

/**
 * Translates a point where the source's and the target's projections cancel. The steps to degrees
 * still run, but only to give its status and its height.
 */
record TranslationStep(Chain judge, Translation translation) implements Step {
  @Override
  public byte apply(double[] point) {
    double east = point[0] + translation.east();
    double north = point[1] + translation.north();
    byte status = judge.apply(point);
    point[0] = east;
    point[1] = north;
    return status;
  }

  @Override
  public boolean isRegularAround(double[] point, double groundMetres) {
    boolean regular = judge.isRegularAround(point[0], point[1], groundMetres);
    apply(point);
    return regular;
  }

  @Override
  public String describe() {
    String move =
        translation.east() == 0 && translation.north() == 0
            ? "keep the coordinates"
            : "add "
                + Numbers.plain(translation.east())
                + ", "
                + Numbers.plain(translation.north());
    return move
        + ", as the projections cancel; for the status and any height alone: "
        + String.join("; ", judge.describe());
  }
}
