package io.zoneshift.spark;

import static org.apache.spark.sql.functions.lit;

import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.function.Functions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Offers the {@code zs_} functions as columns. The session must know them, through {@link
 * ZoneshiftExtensions} or {@link #register}. Coordinates are east first; {@code options} are those
 * of SQL. A wrong CRS or option is an {@link AnalysisException} where the column is used.
 */
public final class ZoneshiftFunctions {
  private ZoneshiftFunctions() {}

  /** Adds the functions to a running session. */
  public static void register(SparkSession spark) {
    Registry.register(spark, Functions.ALL);
  }

  /** The converted point, as a struct. A bad point fails the query. */
  public static Column transform(Column c1, Column c2, String from, String to) {
    return transform(c1, c2, lit(from), to, Map.of());
  }

  /** {@link #transform(Column, Column, String, String)} with a CRS per row, or options. */
  public static Column transform(
      Column c1, Column c2, Column from, String to, Map<String, String> options) {
    return call("zs_transform", options, c1, c2, from, lit(to));
  }

  /** {@link #transform(Column, Column, Column, String, Map)} with a height. */
  public static Column transform(
      Column c1, Column c2, Column c3, Column from, String to, Map<String, String> options) {
    return call("zs_transform", options, c1, c2, c3, from, lit(to));
  }

  /** The converted point, or null for a bad one. */
  public static Column tryTransform(Column c1, Column c2, String from, String to) {
    return tryTransform(c1, c2, lit(from), to, Map.of());
  }

  /** {@link #tryTransform(Column, Column, String, String)} with a CRS per row, or options. */
  public static Column tryTransform(
      Column c1, Column c2, Column from, String to, Map<String, String> options) {
    return call("zs_try_transform", options, c1, c2, from, lit(to));
  }

  /** {@link #tryTransform(Column, Column, Column, String, Map)} with a height. */
  public static Column tryTransform(
      Column c1, Column c2, Column c3, Column from, String to, Map<String, String> options) {
    return call("zs_try_transform", options, c1, c2, c3, from, lit(to));
  }

  /** The {@linkplain io.zoneshift.Status#label label} of the point's status. */
  public static Column status(Column c1, Column c2, String from, String to) {
    return status(c1, c2, lit(from), to, Map.of());
  }

  /** {@link #status(Column, Column, String, String)} with a CRS per row, or options. */
  public static Column status(
      Column c1, Column c2, Column from, String to, Map<String, String> options) {
    return call("zs_status", options, c1, c2, from, lit(to));
  }

  /** {@link #status(Column, Column, Column, String, Map)} with a height. */
  public static Column status(
      Column c1, Column c2, Column c3, Column from, String to, Map<String, String> options) {
    return call("zs_status", options, c1, c2, c3, from, lit(to));
  }

  /** The converted geometry, in the form in which it came. A bad one fails the query. */
  public static Column transformGeometry(Column geometry, String from, String to) {
    return transformGeometry(geometry, lit(from), to, Map.of());
  }

  /** {@link #transformGeometry(Column, String, String)} with a CRS per row, or options. */
  public static Column transformGeometry(
      Column geometry, Column from, String to, Map<String, String> options) {
    return call("zs_transform_geometry", options, geometry, from, lit(to));
  }

  /** The converted geometry, or null for a bad one. */
  public static Column tryTransformGeometry(Column geometry, String from, String to) {
    return tryTransformGeometry(geometry, lit(from), to, Map.of());
  }

  /** {@link #tryTransformGeometry(Column, String, String)} with a CRS per row, or options. */
  public static Column tryTransformGeometry(
      Column geometry, Column from, String to, Map<String, String> options) {
    return call("zs_try_transform_geometry", options, geometry, from, lit(to));
  }

  /** The {@linkplain io.zoneshift.Status#label label} of the geometry's status. */
  public static Column geometryStatus(Column geometry, String from, String to) {
    return geometryStatus(geometry, lit(from), to, Map.of());
  }

  /** {@link #geometryStatus(Column, String, String)} with a CRS per row, or options. */
  public static Column geometryStatus(
      Column geometry, Column from, String to, Map<String, String> options) {
    return call("zs_geometry_status", options, geometry, from, lit(to));
  }

  /** The geodesic's length from A to B, in metres. */
  public static Column distance(Column a1, Column a2, Column b1, Column b2, String crs) {
    return call("zs_distance", Map.of(), a1, a2, b1, b2, lit(crs));
  }

  /** A geometry's {@code plane_m2} and {@code ellipsoid_m2}. */
  public static Column area(Column geometry, String crs) {
    return call("zs_area", Map.of(), geometry, lit(crs));
  }

  /** Every tile that a box touches, as a constant array. */
  public static Column tiles(
      double west, double south, double east, double north, String boxCrs, String tileCrs) {
    return tiles(west, south, east, north, boxCrs, tileCrs, Map.of());
  }

  /** {@link #tiles(double, double, double, double, String, String)} with options. */
  public static Column tiles(
      double west,
      double south,
      double east,
      double north,
      String boxCrs,
      String tileCrs,
      Map<String, String> options) {
    return call(
        "zs_tiles",
        options,
        lit(west),
        lit(south),
        lit(east),
        lit(north),
        lit(boxCrs),
        lit(tileCrs));
  }

  /** The steps, the method and the tolerance, as text. */
  public static Column explain(String from, String to) {
    return explain(from, to, Map.of());
  }

  /** {@link #explain(String, String)} with options. */
  public static Column explain(String from, String to, Map<String, String> options) {
    return call("zs_explain", options, lit(from), lit(to));
  }

  /** The id of the point's tile. */
  public static Column tile(Column c1, Column c2, String crs) {
    return call("zs_tile", Map.of(), c1, c2, lit(crs));
  }

  /** The same for a geocentric or topocentric point. */
  public static Column tile(Column c1, Column c2, Column c3, String crs) {
    return call("zs_tile", Map.of(), c1, c2, c3, lit(crs));
  }

  /** A tile's series {@code c} and its {@code max_error_m}. */
  public static Column tileCoefficients(Column tile, String from, String to) {
    return tileCoefficients(tile, from, to, Map.of());
  }

  /** {@link #tileCoefficients(Column, String, String)} with options. */
  public static Column tileCoefficients(
      Column tile, String from, String to, Map<String, String> options) {
    return call("zs_tile_coefficients", options, tile, lit(from), lit(to));
  }

  /** The point under its tile's planar similarity alone. */
  public static Column similarity(Column easting, Column northing, String from, String to) {
    return similarity(easting, northing, from, to, Map.of());
  }

  /** {@link #similarity(Column, Column, String, String)} with options. */
  public static Column similarity(
      Column easting, Column northing, String from, String to, Map<String, String> options) {
    return call("zs_similarity", options, easting, northing, lit(from), lit(to));
  }

  /** What the converted point has beyond its similarity. */
  public static Column residual(Column easting, Column northing, String from, String to) {
    return residual(easting, northing, from, to, Map.of());
  }

  /** {@link #residual(Column, Column, String, String)} with options. */
  public static Column residual(
      Column easting, Column northing, String from, String to, Map<String, String> options) {
    return call("zs_residual", options, easting, northing, lit(from), lit(to));
  }

  /** The meridian convergence, in degrees. */
  public static Column convergence(Column easting, Column northing, String crs) {
    return call("zs_convergence", Map.of(), easting, northing, lit(crs));
  }

  /** The point scale. */
  public static Column scale(Column easting, Column northing, String crs) {
    return call("zs_scale", Map.of(), easting, northing, lit(crs));
  }

  /** The line from A to B on the ellipsoid and on the plane, as a struct. */
  public static Column reduce(Column ea, Column na, Column eb, Column nb, String crs) {
    return call("zs_reduce", Map.of(), ea, na, eb, nb, lit(crs));
  }

  /** A length measured on the ellipsoid between approximate ends, on the plane. */
  public static Column reduceDistance(
      Column length, Column ea, Column na, Column eb, Column nb, String crs) {
    return call("zs_reduce_distance", Map.of(), length, ea, na, eb, nb, lit(crs));
  }

  /** An azimuth measured at A towards B, as the chord's bearing in degrees. */
  public static Column reduceAzimuth(
      Column azimuth, Column ea, Column na, Column eb, Column nb, String crs) {
    return call("zs_reduce_azimuth", Map.of(), azimuth, ea, na, eb, nb, lit(crs));
  }

  /** A triangle's spherical excess, in arc seconds. */
  public static Column excess(
      Column ea, Column na, Column eb, Column nb, Column ec, Column nc, String crs) {
    return call("zs_excess", Map.of(), ea, na, eb, nb, ec, nc, lit(crs));
  }

  /** A WGS 84 position in its own UTM or UPS zone: zone, north, easting and northing. */
  public static Column toUtm(Column lon, Column lat) {
    return call("zs_to_utm", Map.of(), lon, lat);
  }

  /** Undoes {@link #toUtm}, from any zone. */
  public static Column fromUtm(Column zone, Column north, Column easting, Column northing) {
    return call("zs_from_utm", Map.of(), zone, north, easting, northing);
  }

  /** A position, a velocity and an attitude, each an array of three, in another system. */
  public static Column transformState(
      Column position, Column velocity, Column attitude, String from, String to) {
    return transformState(position, velocity, attitude, from, to, Map.of());
  }

  /** {@link #transformState(Column, Column, Column, String, String)} with options. */
  public static Column transformState(
      Column position,
      Column velocity,
      Column attitude,
      String from,
      String to,
      Map<String, String> options) {
    return call("zs_transform_state", options, position, velocity, attitude, lit(from), lit(to));
  }

  /** Degrees from text that is decimal or has minutes and seconds. Other text fails the query. */
  public static Column parseAngle(Column text) {
    return call("zs_parse_angle", Map.of(), text);
  }

  /** {@link #parseAngle(Column)} for one format: decimal, dms or packed. */
  public static Column parseAngle(Column text, String format) {
    return call("zs_parse_angle", Map.of(), text, lit(format));
  }

  /** {@link #parseAngle(Column)}, but null for text that is no angle. */
  public static Column tryParseAngle(Column text) {
    return call("zs_try_parse_angle", Map.of(), text);
  }

  /** {@link #tryParseAngle(Column)} for one format. */
  public static Column tryParseAngle(Column text, String format) {
    return call("zs_try_parse_angle", Map.of(), text, lit(format));
  }

  /** Degrees as decimal, dms or packed text, with so many decimals in its last part. */
  public static Column formatAngle(Column degrees, String format, int decimals) {
    return call("zs_format_angle", Map.of(), degrees, lit(format), lit(decimals));
  }

  private static Column call(String name, Map<String, String> options, Column... arguments) {
    List<Column> all = new ArrayList<>(List.of(arguments));
    if (!options.isEmpty()) {
      all.add(
          functions.map(
              options.entrySet().stream()
                  .flatMap(option -> Stream.of(lit(option.getKey()), lit(option.getValue())))
                  .toArray(Column[]::new)));
    }
    return functions.call_function(name, all.toArray(Column[]::new));
  }
}
