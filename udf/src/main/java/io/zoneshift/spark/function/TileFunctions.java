package io.zoneshift.spark.function;

import static io.zoneshift.spark.function.Plans.Need.CONFORMAL;
import static io.zoneshift.spark.function.Plans.Need.NOTHING;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.SqlFunction;
import java.util.List;

/** Declares the functions that show tiles, and the parts of a result. */
final class TileFunctions {
  private static final String PLANE_POINT = "easting, northing, from, to[, options]";

  static final List<SqlFunction> ALL =
      List.of(
          new SqlFunction(
              "zs_tile",
              "c1, c2[, c3], crs",
              "The id of a point's tile: zone * 10^8 + (row + 5000) * 10^4 + (col + 5000). Rows and columns count 24 km from the false origin, or 0.25 degrees. NULL for a point that has no tile, such as NaN.",
              "zs_tile(6684481.472, 5463809.240, 'EPSG:28406')",
              "652275007",
              TileFunctions::tile),
          new SqlFunction(
              "zs_tiles",
              "west, south, east, north, box_crs, tile_crs[, options]",
              "An array of every tile of tile_crs that a box touches, up to 100,000. All arguments are constants. With a zone for each point, it has those of every zone that can hold a part of the box. A box of longitudes whose west is beyond its east crosses 180 degrees.",
              "zs_tiles(6684000, 5463000, 6695000, 5464000, 'EPSG:28406', 'EPSG:28406')",
              "[652275007, 652275008]",
              TilesOfBox::bind),
          new SqlFunction(
              "zs_tile_coefficients",
              "tile, from, to[, options]",
              "A tile's series: c, five terms of re and im with z = northing + i * easting, and max_error_m, its largest error on the tile's boundary. Where the target has a zone per point, it is the series to the zone of the tile's centre. Needs two planes on one ellipsoid.",
              "round(zs_tile_coefficients(1252984996, 'sk42/gk6/12', 'sk42/gk6/11').c[1].im, 9)",
              "-0.09449173",
              arguments ->
                  new TileCoefficients(CrsArguments.fromTo(arguments, 1, 1, CONFORMAL).plans())),
          new SqlFunction(
              "zs_similarity",
              PLANE_POINT,
              "The point under its tile's planar similarity alone, as easting and northing: c[0] + c[1] * dz, or the similarity of the paper's method that is chosen. Needs two planes on one ellipsoid.",
              "round(zs_similarity(12416000, 7164000, 'sk42/gk6/12', 'sk42/gk6/11').northing, 3)",
              "7169657.805",
              arguments -> seriesPart(arguments, false)),
          new SqlFunction(
              "zs_residual",
              PLANE_POINT,
              "What zs_transform adds to zs_similarity, as easting and northing. Needs two planes on one ellipsoid.",
              "round(zs_residual(12416000, 7174000, 'sk42/gk6/12', 'sk42/gk6/11').easting, 3)",
              "-0.347",
              arguments -> seriesPart(arguments, true)));

  private TileFunctions() {}

  private static Evaluator seriesPart(Arguments arguments, boolean residual) {
    return new SeriesPart(CrsArguments.fromTo(arguments, 2, 2, CONFORMAL).points(), residual);
  }

  private static Evaluator tile(Arguments arguments) {
    CrsArguments signature = CrsArguments.crs(arguments, 2, 3, NOTHING);
    if (signature.numbers() < 3 && signature.plans().isCartesian()) {
      throw new DefinitionException("A geocentric or topocentric point has three coordinates.");
    }
    return new PointTile(signature.plans());
  }
}
