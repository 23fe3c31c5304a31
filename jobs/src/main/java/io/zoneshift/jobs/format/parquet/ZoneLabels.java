package io.zoneshift.jobs.format.parquet;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.ProjJsonWriter;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives the files of each zone that zone's CRS.
 *
 * @param column the geometry that decides a row's zone; null if there is none, or its CRS stays
 *     secret
 */
record ZoneLabels(ZonedCrs system, @Nullable String column) implements Serializable {
  /** Null unless the layout is by zones, and the target has several. */
  static @Nullable ZoneLabels of(OutputPlan plan, OutputColumns columns) {
    if (plan.layout() != Layout.ZONES || !(plan.request().target() instanceof ZonedCrs system)) {
      return null;
    }
    Optional<String> geometry = columns.firstGeometry().map(OutputColumn::name);
    if (geometry.isEmpty()) {
      plan.notes()
          .accept("Only a geometry can carry its zone's CRS; --add-geometry gives points one.");
    }
    return new ZoneLabels(system, plan.hasSecretTarget() ? null : geometry.orElse(null));
  }

  @Nullable GeoMetadata label(@Nullable GeoMetadata geo, @Nullable Integer zone) {
    if (geo == null || zone == null || column == null) {
      return geo;
    }
    ProjectedCrs plane = system.zone(zone);
    ReferenceSystem crs = EpsgTable.spellingOf(plane).map(CrsParser::parse).orElse(plane);
    return geo.withCrs(column, ProjJsonWriter.write(crs).orElse(null));
  }
}
