package io.zoneshift.jobs.format.parquet;

import io.zoneshift.geometry.Extent;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.GeometryColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Measures the geometries of one file as they are written, for its GeoParquet metadata. */
final class GeoExtents {
  private final @Nullable GeoMetadata geo;
  private final List<String> names;
  private final Map<String, Extent> extents = new HashMap<>();

  /** For batches with columns of these names. With no metadata it does nothing. */
  GeoExtents(@Nullable GeoMetadata geo, List<String> names) {
    this.geo = geo;
    this.names = names;
    for (GeometryColumn column : geo == null ? List.<GeometryColumn>of() : geo.geometries()) {
      if (column.encoding().equalsIgnoreCase(GeometryColumn.WKB) && names.contains(column.name())) {
        extents.put(column.name(), new Extent());
      }
    }
  }

  /** The names of the columns that it reads. */
  Set<String> measured() {
    return extents.keySet();
  }

  void add(Batch rows) {
    extents.forEach(
        (name, extent) -> {
          Cells cells = rows.columns().get(names.indexOf(name));
          for (int row = 0; row < rows.size(); row++) {
            if (cells.get(row) instanceof byte[] geometry) {
              extent.add(geometry);
            }
          }
        });
  }

  /** Puts the metadata among a file's keys, in the place of any old one. */
  Map<String, String> stamp(Map<String, String> keys) {
    keys.compute(Footer.GEO, (key, old) -> geo == null ? null : geo.forFile(extents));
    return keys;
  }
}
