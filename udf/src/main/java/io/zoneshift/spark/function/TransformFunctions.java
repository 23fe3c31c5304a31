package io.zoneshift.spark.function;

import static io.zoneshift.spark.function.Plans.Need.NOTHING;

import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.SqlFunction;
import java.util.List;

/** Declares the functions that convert a point, or say how it would be converted. */
final class TransformFunctions {
  private static final String POINT = "c1, c2[, c3], from, to[, options]";
  private static final String ZONE_6_TO_7 = "'EPSG:28406', 'EPSG:28407'";

  static final List<SqlFunction> ALL =
      List.of(
          new SqlFunction(
              "zs_transform",
              POINT,
              "Converts a point, east first, to a struct of easting and northing, or lon and lat, with height if c3 is given; or of the three fields of a geocentric or topocentric target. A bad point is an error that shows it.",
              "round(zs_transform(6684481.472, 5463809.240, " + ZONE_6_TO_7 + ").easting, 3)",
              "7247929.587",
              arguments -> new TransformPoint(points(arguments), true)),
          new SqlFunction(
              "zs_try_transform",
              POINT,
              "The same as zs_transform, but NULL for a bad point.",
              "zs_try_transform(684481.472, 5463809.240, " + ZONE_6_TO_7 + ") IS NULL",
              "true",
              arguments -> new TransformPoint(points(arguments), false)),
          new SqlFunction(
              "zs_status",
              POINT,
              "What zs_transform makes of a point: ok, missing_coordinate, not_a_number, wrong_zone, outside_area, outside_domain or outside_grid. NULL if every coordinate is NULL.",
              "zs_status(684481.472, 5463809.240, " + ZONE_6_TO_7 + ")",
              "wrong_zone",
              arguments -> new PointStatus(points(arguments))),
          new SqlFunction(
              "zs_transform_geometry",
              "wkb, from, to[, options]",
              "Converts every vertex of WKB or EWKB, or of a string of WKT or hexadecimal WKB, and gives the same form back. The first vertex picks the target zone. A bad geometry is an error that shows its vertex.",
              "zs_transform_geometry('POINT Z (6684481.472 5463809.24 118.2)', 'sk42/gk6', 'sk42/gk6/6/noprefix') LIKE 'POINT Z (684481.47% 5463809.24 118.2)'",
              "true",
              arguments ->
                  new TransformGeometry(GeometryConverter.bind(arguments, 2, NOTHING), true)),
          new SqlFunction(
              "zs_try_transform_geometry",
              "wkb, from, to[, options]",
              "The same as zs_transform_geometry, but NULL for a bad geometry.",
              "zs_try_transform_geometry(X'0101', " + ZONE_6_TO_7 + ") IS NULL",
              "true",
              arguments ->
                  new TransformGeometry(GeometryConverter.bind(arguments, 2, NOTHING), false)),
          new SqlFunction(
              "zs_geometry_status",
              "wkb, from, to[, options]",
              "What zs_transform_geometry makes of a geometry: the status of its first bad vertex, malformed_geometry, crosses_antimeridian or ok. NULL for NULL.",
              "zs_geometry_status('LINESTRING (6684481 5463809, 684481 5463809)', "
                  + ZONE_6_TO_7
                  + ")",
              "wrong_zone",
              arguments -> new GeometryStatus(GeometryConverter.bind(arguments, 2, NOTHING))),
          new SqlFunction(
              "zs_explain",
              "from, to[, options]",
              "A line of text for each step, then the method, the numerical tolerance, the datum shift and the treatment of heights.",
              "regexp_extract(zs_explain(" + ZONE_6_TO_7 + "), 'Method: +(.*)')",
              "tile: per 24 km tile a similarity plus a residual series of degree 4",
              arguments -> new ExplainPlan(CrsArguments.fromTo(arguments, 0, 0, NOTHING).plans())));

  private TransformFunctions() {}

  private static PointConverter points(Arguments arguments) {
    return CrsArguments.fromTo(arguments, 2, 3, NOTHING).points();
  }
}
