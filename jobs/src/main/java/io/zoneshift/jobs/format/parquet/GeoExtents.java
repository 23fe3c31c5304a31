package io.zoneshift.jobs.format.parquet;

import static java.util.Objects.requireNonNull;

import io.zoneshift.geometry.Extent;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.GeometryColumn;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Measures the geometries of one file as they are written, for its metadata and statistics. */
final class GeoExtents {
  // Under this key and a column's name, a part tells its extent to the file that will join it.
  private static final String OF_PART = "zoneshift.extent.";

  private final @Nullable GeoMetadata geo;
  private final List<String> names;
  private final boolean isPart;
  private final Map<String, Extent> ofFile = new HashMap<>();
  private final Map<String, Extent> ofGroup = new HashMap<>();

  /** For batches with columns of these names. With no metadata it does nothing. */
  GeoExtents(@Nullable GeoMetadata geo, List<String> names, boolean isPart) {
    this.geo = geo;
    this.names = names;
    this.isPart = isPart;
    for (GeometryColumn column : geo == null ? List.<GeometryColumn>of() : geo.geometries()) {
      if (column.encoding().equalsIgnoreCase(GeometryColumn.WKB) && names.contains(column.name())) {
        ofFile.put(column.name(), new Extent());
        ofGroup.put(column.name(), new Extent());
      }
    }
  }

  @Nullable GeoMetadata geo() {
    return geo;
  }

  /** The names of the columns that it reads. */
  Set<String> measured() {
    return ofFile.keySet();
  }

  void add(Batch rows) {
    ofGroup.forEach(
        (name, extent) -> {
          Cells cells = rows.columns().get(names.indexOf(name));
          for (int row = 0; row < rows.size(); row++) {
            if (cells.get(row) instanceof byte[] geometry) {
              extent.add(geometry);
            }
          }
        });
  }

  /** Gives the extents of what was added since the last row group. */
  Map<String, Extent> endGroup() {
    Map<String, Extent> ended = Map.copyOf(ofGroup);
    ofFile.forEach((name, extent) -> extent.add(requireNonNull(ofGroup.put(name, new Extent()))));
    return ended;
  }

  /** Adds the geometries of a part that has these keys. */
  void addPart(Map<String, String> keys) {
    ofFile.forEach(
        (name, extent) -> extent.add(Extent.parse(requireNonNull(keys.get(OF_PART + name)))));
  }

  /** Puts the metadata among a file's keys, in the place of any old one. */
  Map<String, String> stamp(Map<String, String> keys) {
    keys.compute(Footer.GEO, (key, old) -> geo == null ? null : geo.forFile(ofFile));
    ofFile.forEach(
        (name, extent) ->
            keys.compute(OF_PART + name, (key, old) -> isPart ? extent.toText() : null));
    return keys;
  }
}
