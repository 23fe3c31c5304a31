package io.zoneshift.geometry;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.plan.Plan;
import io.zoneshift.spelling.ProjJsonWriter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the SRID that a converted geometry gets in place of the one that it carried. Remembers the
 * last answer; for one thread.
 */
final class Srids {
  private @Nullable Plan plan;
  private int given;
  private int result;

  /**
   * The target's code, 0 if it has none, or -1 if the given one is EPSG's for another system than
   * the source.
   */
  int after(Plan current, int srid) {
    if (srid == 0) {
      return 0;
    }
    if (current != plan || srid != given) {
      plan = current;
      given = srid;
      boolean contradicts =
          EpsgTable.serves(srid) && !current.request().source().reads(EpsgTable.crs(srid));
      ReferenceSystem target = current.request().target();
      result =
          contradicts
              ? -1
              : ProjJsonWriter.codeOf(target)
                  .orElseGet(() -> ProjJsonWriter.horizontalCodeOf(target).orElse(0));
    }
    return result;
  }
}
