package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.ProjJsonWriter;
import io.zoneshift.spelling.WktWriter;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The target as a row of gpkg_spatial_ref_sys.
 *
 * @param code EPSG's, or 0
 * @param wkt1 "undefined" if only WKT 2 can express it
 */
record SrsEntry(int id, String name, int code, String wkt1, String wkt2) implements Serializable {
  static final String UNDEFINED = "undefined";
  static final SrsEntry UNKNOWN_PLANE =
      new SrsEntry(-1, "Undefined Cartesian SRS", 0, UNDEFINED, UNDEFINED);
  static final SrsEntry UNKNOWN_ANGLES =
      new SrsEntry(0, "Undefined geographic SRS", 0, UNDEFINED, UNDEFINED);

  private static final int WGS_84 = 4326;
  private static final int FIRST_OWN_ID = 100_000;

  /** Every GeoPackage lists it. */
  static SrsEntry wgs84() {
    return of(CrsParser.parse("EPSG:" + WGS_84), WGS_84, WGS_84);
  }

  private static SrsEntry of(ReferenceSystem crs, int id, int code) {
    return new SrsEntry(
        id,
        crs.name(),
        code,
        WktWriter.ogc(crs).orElse(UNDEFINED),
        WktWriter.iso(crs).orElse(UNDEFINED));
  }

  /** Its id is one that the copied file, if there is one, gives no other system. */
  static SrsEntry ofTarget(OutputPlan plan, @Nullable Database copied) {
    ReferenceSystem target = plan.request().target();
    if (plan.embeddedCrs(crs -> WktWriter.ogc(crs).or(() -> WktWriter.iso(crs))).isEmpty()) {
      return target.metric().angular() ? UNKNOWN_ANGLES : UNKNOWN_PLANE;
    }
    int code = ProjJsonWriter.codeOf(target).orElse(0);
    int id = code > 0 ? code : FIRST_OWN_ID;
    if (copied != null) {
      String otherUse =
          "SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?1 AND (upper(organization) IS NOT 'EPSG' OR organization_coordsys_id IS NOT ?2)";
      while (copied.number(otherUse, id, code).isPresent()
          || new Catalog(copied).epochOf(id).isPresent()) {
        id = Math.max(FIRST_OWN_ID, id + 1);
      }
    }
    return of(target, id, code);
  }
}
