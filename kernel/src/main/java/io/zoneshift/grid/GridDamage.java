package io.zoneshift.grid;

import java.io.IOException;

/** Words the readers' refusals, each of which follows "The grid FILE can't be read:". */
final class GridDamage {
  private GridDamage() {}

  static void require(boolean sound, String part) throws IOException {
    if (!sound) {
      throw in(part);
    }
  }

  static IOException in(String part) {
    return new IOException("it is damaged in " + part + ".");
  }

  /** The advice for a raster that GDAL can put into a form that we read. */
  static String translate(String options) {
    return "Convert it with: gdal_translate " + options + " OLD.tif NEW.tif";
  }
}
