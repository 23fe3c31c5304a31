package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.plan.Request;
import io.zoneshift.tile.TileId;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads and converts one position of each row, which is in coordinate columns or in a geometry. */
public sealed interface Position extends Serializable permits PointColumns, GeometryCells {
  /** The indexes of the columns that are converted, east first. */
  List<Integer> columns();

  /** Converts so many rows, given the cells of those columns. */
  void convert(RowPlans plans, List<Cells> cells, int size, ConvertedRows result);

  /**
   * The source tile of each such row, without converting it; {@link TileId#NONE} if it has none.
   */
  long[] tiles(RowPlans plans, List<Cells> cells, int size);

  /** The point or the first vertex of each such row; no coordinates if it has none. */
  List<double[]> points(List<Cells> cells, int size);

  static List<Integer> columnsOf(List<Position> positions) {
    return positions.stream().flatMap(position -> position.columns().stream()).toList();
  }

  /**
   * All that a run converts, geometries first: by the flags, else by the file's own word on its
   * geometry, else by usual names.
   *
   * @param form how geometries are written
   */
  static List<Position> find(ColumnSearch search, Request request, GeometryCells.Form form)
      throws IOException {
    Layer layer = search.layer().requireNamed();
    ColumnNames names = search.names();
    boolean angular = request.source().metric().angular();
    List<Integer> geometries = search.geometries(angular);
    List<Position> all = new ArrayList<>();
    geometries.forEach(
        column -> all.add(GeometryCells.of(layer, column, form, request.target().metric())));
    if (geometries.isEmpty() || names.namesAny()) {
      all.add(search.notations().points(search.resolve(request), angular));
    }
    for (String list : names.also()) {
      all.add(search.notations().points(search.further(list, request), angular));
    }
    Set<Integer> seen = new HashSet<>();
    for (int column : columnsOf(all)) {
      if (!seen.add(column)) {
        throw JobException.usage(
            "The column '" + layer.names().get(column) + "' is named for two positions.");
      }
    }
    return all;
  }
}
