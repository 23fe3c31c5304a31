package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.SpaceMap;
import java.util.List;
import java.util.stream.Collectors;

/** Helmert shifts of geocentric coordinates, one after another. */
record ShiftInSpace(SpaceMap map, String description) implements Step {
  static ShiftInSpace of(List<Helmert> shifts) {
    return new ShiftInSpace(
        shifts.stream().map(Helmert::map).reduce(SpaceMap::then).orElseThrow(),
        shifts.stream().map(Helmert::describe).collect(Collectors.joining(", then ")));
  }

  @Override
  public byte apply(double[] point) {
    map.apply(point);
    return StatusCode.OK;
  }

  @Override
  public String describe() {
    return description;
  }
}
