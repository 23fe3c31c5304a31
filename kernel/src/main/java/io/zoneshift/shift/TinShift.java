package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.GridFile;
import io.zoneshift.grid.GridHeader.HeightValues;
import java.util.List;

/**
 * Shifts a point, its height or both by a triangulation. The point must be in the triangulation's
 * own coordinates, so the steps to and from them are the caller's.
 */
public record TinShift(GridFile file, boolean inverted) implements Shift, Step {
  public TinShift {
    if (!file.header().triangulated()) {
      throw file.wrongKind("a triangulation");
    }
  }

  @Override
  public TinShift inverse() {
    return new TinShift(file, !inverted);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public boolean carriesHeights() {
    return file.header().heights() != HeightValues.NONE;
  }

  @Override
  public List<GridFile> files() {
    return List.of(file);
  }

  @Override
  public byte apply(double[] point) {
    boolean covered = inverted ? file.tin().inverse(point) : file.tin().forward(point);
    return covered ? StatusCode.OK : StatusCode.OUTSIDE_GRID;
  }

  @Override
  public String describe() {
    return (inverted ? "inverse " : "") + "shift by the triangulation " + file;
  }
}
