package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.Grid;
import io.zoneshift.grid.GridFile;
import java.util.List;
import java.util.stream.Collectors;

/** Shifts degrees by horizontal grids. The first grid that covers a point serves it. */
public record GridShift(List<GridFile> files, boolean inverted) implements Shift, Step {
  public GridShift {
    files = List.copyOf(files);
    for (GridFile file : files) {
      if (!file.header().horizontal() || file.header().triangulated()) {
        throw file.wrongKind("a grid of horizontal offsets");
      }
    }
  }

  /** Reads and checks the grids, so that a missing or damaged one stops a run before it starts. */
  public static GridShift open(List<String> paths, DefinitionFiles files) {
    return new GridShift(paths.stream().map(path -> GridFile.open(path, files)).toList(), false);
  }

  @Override
  public GridShift inverse() {
    return new GridShift(files, !inverted);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public byte apply(double[] point) {
    for (int i = 0; i < files.size(); i++) {
      Grid grid = files.get(i).grid();
      if (inverted ? grid.inverse(point) : grid.forward(point)) {
        return StatusCode.OK;
      }
    }
    return StatusCode.OUTSIDE_GRID;
  }

  @Override
  public String describe() {
    return (inverted ? "inverse " : "")
        + "grid shift by "
        + files.stream().map(GridFile::toString).collect(Collectors.joining(", "));
  }
}
