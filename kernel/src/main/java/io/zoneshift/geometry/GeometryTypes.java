package io.zoneshift.geometry;

import java.util.List;

/** The types of geometry that WKB, GeoJSON and GeoParquet share. */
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

  private GeometryTypes() {}
}
