package io.zoneshift.geometry;

import java.util.List;
import java.util.stream.Stream;

/** Lists the types of geometry that WKB, GeoJSON and GeoParquet share. */
public final class GeometryTypes {
  /** In the order of their WKB codes, from 1. */
  public static final List<String> NAMES =
      List.of(
          "Point",
          "LineString",
          "Polygon",
          "MultiPoint",
          "MultiLineString",
          "MultiPolygon",
          "GeometryCollection");

  /** Every type of ISO WKB, at the index of its code. */
  public static final List<String> ISO_NAMES =
      Stream.of(
              List.of("Geometry"),
              NAMES,
              List.of(
                  "CircularString",
                  "CompoundCurve",
                  "CurvePolygon",
                  "MultiCurve",
                  "MultiSurface",
                  "Curve",
                  "Surface",
                  "PolyhedralSurface",
                  "TIN",
                  "Triangle"))
          .flatMap(List::stream)
          .toList();

  private GeometryTypes() {}

  /** ISO WKB's code for the type with that plain code, and with those axes. */
  public static int isoCode(int type, boolean z, boolean m) {
    return type + (z ? 1000 : 0) + (m ? 2000 : 0);
  }
}
