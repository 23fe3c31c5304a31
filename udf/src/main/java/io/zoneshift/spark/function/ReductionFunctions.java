package io.zoneshift.spark.function;

import static io.zoneshift.spark.function.Plans.Need.PLANE;

import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.SqlFunction;
import java.util.List;

/**
 * Declares the functions that measure on the ellipsoid, and take measurements from it to a plane.
 */
final class ReductionFunctions {
  private static final String LINE = "6372941.225, 5641502.726, 6386327.958, 5640045.783";

  static final List<SqlFunction> ALL =
      List.of(
          new SqlFunction(
              "zs_distance",
              "a1, a2, b1, b2, crs[, options]",
              "The length in metres of the geodesic from A to B, on the ellipsoid. With a zone for each point, the two may be in different zones. NULL if either is all NULL.",
              "round(zs_distance(" + LINE + ", 'sk42/gk6'), 3)",
              "13463.386",
              arguments ->
                  new GeodesicDistance(
                      new PointConverter(
                          CrsArguments.crs(arguments, 4, 4, Plans.Need.SURFACE).plans(), false))),
          new SqlFunction(
              "zs_area",
              "wkb, crs[, options]",
              "The area of a geometry's polygons less their holes: plane_m2 as the coordinates stand, and ellipsoid_m2 with geodesics for edges. The first is NULL for longitude and latitude, or vertices in two zones. A bad geometry or a CurvePolygon is an error.",
              "round(zs_area('POLYGON ((6684000 5463000, 6685000 5463000, 6685000 5464000, 6684000 5463000))', 'EPSG:28406').ellipsoid_m2, 1)",
              "499581.1",
              arguments ->
                  new GeometryArea(GeometryConverter.bind(arguments, 1, Plans.Need.SURFACE))),
          new SqlFunction(
              "zs_convergence",
              "easting, northing, crs[, options]",
              "The meridian convergence: the bearing of grid north in degrees clockwise from true north.",
              "round(zs_convergence(6372941.225, 5641502.726, 'sk42/gk6/6'), 6)",
              "-1.401356",
              arguments -> distortion(arguments, false)),
          new SqlFunction(
              "zs_scale",
              "easting, northing, crs[, options]",
              "The point scale: length on the plane over length on the ellipsoid.",
              "round(zs_scale(6372941.225, 5641502.726, 'sk42/gk6/6'), 8)",
              "1.00019815",
              arguments -> distortion(arguments, true)),
          new SqlFunction(
              "zs_reduce",
              "ea, na, eb, nb, crs[, options]",
              "The line from A to B: geodesic_m, chord_m, azimuth_deg at A, bearing_deg of the chord, and the direction corrections delta_ab_arcsec and delta_ba_arcsec. Bearing = azimuth - convergence + delta_ab.",
              "round(zs_reduce(" + LINE + ", 'sk42/gk6/6').geodesic_m, 3)",
              "13463.386",
              arguments -> new ReduceLine(stations(arguments, 4))),
          new SqlFunction(
              "zs_reduce_distance",
              "s, ea, na, eb, nb, crs[, options]",
              "A length measured on the ellipsoid, taken to the plane. The ends need only be approximate.",
              "round(zs_reduce_distance(13463.386, 6372900, 5641500, 6386300, 5640000, 'sk42/gk6/6'), 2)",
              "13465.78",
              arguments ->
                  new ReduceMeasurement(
                      stations(arguments, 5), ReduceMeasurement.Measure.DISTANCE)),
          new SqlFunction(
              "zs_reduce_azimuth",
              "a, ea, na, eb, nb, crs[, options]",
              "A geodetic azimuth measured at A, as the bearing of the chord to B, in degrees from 0 to 360. The ends need only be approximate.",
              "round(zs_reduce_azimuth(94.8100999, " + LINE + ", 'sk42/gk6/6'), 6)",
              "96.21133",
              arguments ->
                  new ReduceMeasurement(stations(arguments, 5), ReduceMeasurement.Measure.AZIMUTH)),
          new SqlFunction(
              "zs_excess",
              "ea, na, eb, nb, ec, nc, crs[, options]",
              "The spherical excess of the geodesic triangle ABC, in arc seconds.",
              "round(zs_excess(" + LINE + ", 6374589.69, 5637763.191, 'sk42/gk6/6'), 4)",
              "0.1206",
              arguments -> new TriangleExcess(stations(arguments, 6))));

  private ReductionFunctions() {}

  private static Evaluator distortion(Arguments arguments, boolean scale) {
    return new PointDistortion(onPlane(arguments, 2), scale);
  }

  private static StationReader stations(Arguments arguments, int numbers) {
    return new StationReader(onPlane(arguments, numbers));
  }

  private static PointConverter onPlane(Arguments arguments, int numbers) {
    return new PointConverter(CrsArguments.crs(arguments, numbers, numbers, PLANE).plans(), false);
  }
}
