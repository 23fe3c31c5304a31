package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.tile.TileId;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Where a layer's rows have their positions: in coordinate columns, or in a geometry. */
public sealed interface Position extends Serializable permits PointColumns, GeometryCells {
  /** The indexes of the columns that are converted, east first. */
  List<Integer> columns();

  /** Converts so many rows, given the cells of those columns. */
  void convert(Plan plan, List<Cells> cells, int size, ConvertedRows result);

  /**
   * The source tile of each such row, without converting it; {@link TileId#NONE} if it has none.
   */
  long[] tiles(Plan plan, List<Cells> cells, int size);

  /**
   * By the flags, else by the file's own word on its geometry, else by usual names.
   *
   * @param labelled whether the output names the CRS of its geometry, which then needs no SRID
   */
  static Position find(ColumnSearch search, Request request, boolean labelled) throws IOException {
    Layer layer = search.layer().requireNamed();
    Headers headers = new Headers(layer.names());
    Optional<String> named = search.names().geometryColumn(layer);
    boolean angular = request.source().metric().angular();
    OptionalInt geometry =
        named.isPresent()
            ? OptionalInt.of(headers.indexOf("--geometry", named.get()))
            : search.names().namesAny()
                    || search.find(angular).isPresent()
                    || search.bare(false).isPresent()
                ? OptionalInt.empty()
                : headers.recognise(ColumnRole.GEOMETRY, "--geometry");
    return geometry.isPresent()
        ? GeometryCells.of(layer, geometry.getAsInt(), labelled, request.target())
        : search.points(search.resolve(request), angular);
  }
}
