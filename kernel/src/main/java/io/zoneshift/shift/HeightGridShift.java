package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.Scratch;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.Grid;
import io.zoneshift.grid.GridFile;
import java.util.List;

/** Adds a grid's metres to the height of a point in degrees, or subtracts them. */
public record HeightGridShift(GridFile file, boolean subtracts) implements Shift, Step {
  public HeightGridShift {
    if (file.header().horizontal() || file.header().triangulated()) {
      throw file.wrongKind("a geoid model or a grid of vertical offsets");
    }
  }

  @Override
  public HeightGridShift inverse() {
    return new HeightGridShift(file, !subtracts);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public boolean carriesHeights() {
    return true;
  }

  @Override
  public List<GridFile> files() {
    return List.of(file);
  }

  @Override
  public byte apply(double[] point) {
    double metres = file.grid().heightAt(point);
    if (Double.isNaN(metres)) {
      return StatusCode.OUTSIDE_GRID;
    }
    if (point.length > 2) {
      point[2] += subtracts ? -metres : metres;
    }
    return StatusCode.OK;
  }

  /** With no call between them, the processor fetches several points' nodes at once. */
  @Override
  public void applyAll(double[] east, double[] north, double[] third, byte[] statuses, int count) {
    Grid grid = file.grid();
    double sign = subtracts ? -1 : 1;
    double[] point = Scratch.SPACE.get();
    for (int i = 0; i < count; i++) {
      if (statuses[i] == StatusCode.OK) {
        point[0] = east[i];
        point[1] = north[i];
        third[i] += sign * grid.heightAt(point);
        statuses[i] = Double.isNaN(third[i]) ? StatusCode.OUTSIDE_GRID : StatusCode.OK;
      }
    }
  }

  @Override
  public String describe() {
    return (subtracts ? "subtract from" : "add to") + " the height the value of " + file;
  }
}
