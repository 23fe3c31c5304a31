package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.shift.Grid;
import io.zoneshift.shift.GridFile;
import io.zoneshift.shift.GridShift;

/** A shift of degrees by the first of some grids that covers the point. */
final class ShiftByGrid implements Step {
  private final GridShift shift;
  private final Grid[] grids;

  ShiftByGrid(GridShift shift) {
    this.shift = shift;
    grids = shift.files().stream().map(GridFile::grid).toArray(Grid[]::new);
  }

  @Override
  public byte apply(double[] point) {
    for (Grid grid : grids) {
      if (shift.inverted() ? grid.inverse(point) : grid.forward(point)) {
        return StatusCode.OK;
      }
    }
    return StatusCode.OUTSIDE_GRID;
  }

  @Override
  public String describe() {
    return shift.describe();
  }
}
