package io.zoneshift.spelling;

import io.zoneshift.crs.ReferenceSystem;
import java.util.Optional;

/**
 * Writes a CRS as WKT on one line, under EPSG's names and code where it has one. Each dialect gives
 * nothing for a system that it can't say truly. Apache SIS is not loaded.
 */
public final class WktWriter {
  private WktWriter() {}

  /**
   * The text of a .prj. It has no axes and no geocentric systems. A shift to WGS 84 is written only
   * for a datum that EPSG lacks.
   */
  public static Optional<String> esri(ReferenceSystem crs) {
    return new Wkt1Writer(true).write(crs);
  }

  /** WKT 1 as GDAL writes it. It has no geographic systems with a height. */
  public static Optional<String> ogc(ReferenceSystem crs) {
    return new Wkt1Writer(false).write(crs);
  }

  /** WKT 2 of 2019, which says all that PROJJSON does. */
  public static Optional<String> iso(ReferenceSystem crs) {
    return ProjJsonWriter.tree(crs).map(json -> Wkt2Writer.system(json).toString());
  }
}
