package io.zoneshift.crs;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;

/**
 * Finds the definitions of Esri's own codes, in the table that {@code kernel/epsg/esri.py} writes.
 * Thread-safe.
 */
public final class EsriTable {
  private static final int AREA = 1;
  private static final int WKT = 2;
  private static final CodeTable TABLE = CodeTable.load("esri-crs.tsv");

  private EsriTable() {}

  public static boolean has(int code) {
    return TABLE.has(code);
  }

  /** The definition, in Esri's dialect. */
  public static String wkt(int code) {
    if (!has(code)) {
      throw new DefinitionException(
          "ESRI:" + code + " is not a horizontal CRS of the Earth in " + TABLE.version() + ".");
    }
    return TABLE.row(code).get(WKT);
  }

  public static Area area(int code) {
    return Area.parse(TABLE.row(code).get(AREA));
  }
}
