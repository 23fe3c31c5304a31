package io.zoneshift.jobs.format.parquet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Json;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what one file says of its geometries, in GeoParquet's key and in its schema, into one
 * {@link GeoMetadata}.
 *
 * @param file its name for messages
 */
record StoredGeometries(RawFooter footer, MessageType schema, String file) {
  private static final String USUAL_NAME = "geometry";
  private static final String CRS_IN_KEY = "projjson:";

  /** Null if it has none. Refuses metadata that names no column. */
  @Nullable GeoMetadata read() {
    String json = footer.value(Footer.GEO);
    if (json == null && footer.types().isEmpty()) {
      return null;
    }
    ObjectNode root = json == null ? withoutColumns() : parse(json);
    ObjectNode entries = (ObjectNode) root.path(GeoMetadata.COLUMNS);
    for (Map.Entry<String, JsonNode> column : entries.properties()) {
      if (column.getValue() instanceof ObjectNode entry) {
        entry.remove(GeoMetadata.STORAGE);
        addAxes(column.getKey(), entry);
      }
    }
    footer.types().forEach((name, type) -> addType(name, type, entries));
    return new GeoMetadata(root.toString());
  }

  private ObjectNode withoutColumns() {
    Map<String, GeospatialType> types = footer.types();
    String primary = types.containsKey(USUAL_NAME) ? USUAL_NAME : types.keySet().iterator().next();
    ObjectNode root = GeoMetadata.root(primary);
    root.putObject(GeoMetadata.COLUMNS);
    return root;
  }

  private ObjectNode parse(String json) {
    try {
      if (Json.parse(json) instanceof ObjectNode root
          && root.path(GeoMetadata.COLUMNS).path(root.path("primary_column").asText()).isObject()) {
        return root;
      }
    } catch (JsonProcessingException e) {
      throw JobException.refused(file + " has GeoParquet metadata that is not JSON.", e);
    }
    throw JobException.refused(
        file + " has GeoParquet metadata that does not describe its primary_column.");
  }

  private void addAxes(String name, ObjectNode entry) {
    String encoding = entry.path("encoding").asText();
    OptionalInt type = GeoArrow.typeOf(encoding);
    if (type.isEmpty() || !schema.containsField(name)) {
      return;
    }
    String listed = entry.path("geometry_types").path(0).asText();
    String declared =
        "xy" + (listed.matches(".* ZM?") ? "z" : "") + (listed.endsWith("M") ? "m" : "");
    GeoArrow arrow =
        GeoArrow.of(type.getAsInt(), schema.getType(name), declared)
            .orElseThrow(
                () ->
                    JobException.refused(
                        "%s: the column '%s' is said to have the encoding '%s', but is not stored as GeoArrow stores that. Save it again, or with WKB."
                            .formatted(file, name, encoding)));
    entry.put("encoding", arrow.encoding());
    entry
        .putObject(GeoMetadata.STORAGE)
        .put(GeoMetadata.AXES, arrow.axes())
        .put(
            GeoMetadata.INTERLEAVED,
            ParquetInput.alone(schema.getType(name)).getColumns().size() == 1);
  }

  private void addType(String name, GeospatialType type, ObjectNode entries) {
    ObjectNode entry = entries.path(name) instanceof ObjectNode own ? own : entries.putObject(name);
    entry.put("encoding", GeometryColumn.WKB);
    // A key does not travel with its column, so what it holds takes its place.
    String crs =
        Optional.ofNullable(type.crs())
            .filter(own -> own.startsWith(CRS_IN_KEY))
            .map(own -> footer.value(own.substring(CRS_IN_KEY.length())))
            .orElse(type.crs());
    entry.putObject(GeoMetadata.STORAGE).putObject(GeoMetadata.TYPE).put("crs", crs);
    if (crs != null) {
      addCrs(name, definitionOf(crs), entry);
    }
    if (type.algorithm() != null) {
      entry.put(GeoMetadata.EDGES, GeospatialType.SPHERICAL);
      if (!type.algorithm().equals(GeospatialType.SPHERICAL)) {
        entry.put(GeoMetadata.ALGORITHM, type.algorithm());
      }
    }
  }

  /** Null for a value that is neither PROJJSON nor a code, and so means nothing to a stranger. */
  private static @Nullable JsonNode definitionOf(String crs) {
    if (crs.matches("(?i)(srid|EPSG):[1-9]\\d{0,8}")) {
      return Json.of("EPSG" + crs.substring(crs.indexOf(':')));
    }
    if (crs.matches("(OGC|ESRI|IGNF):\\w+")) {
      return Json.of(crs);
    }
    try {
      return Json.parse(crs) instanceof ObjectNode projJson ? projJson : null;
    } catch (JsonProcessingException notJson) {
      return null;
    }
  }

  private void addCrs(String name, @Nullable JsonNode typed, ObjectNode entry) {
    if (!entry.hasNonNull("crs")) {
      entry.set("crs", typed);
      return;
    }
    Optional<ReferenceSystem> one = GeometryColumn.systemOf(GeoMetadata.textOf(entry.path("crs")));
    Optional<ReferenceSystem> two =
        Optional.ofNullable(typed).map(GeoMetadata::textOf).flatMap(GeometryColumn::systemOf);
    if (one.isPresent()
        && two.isPresent()
        && !one.get().reads(two.get())
        && !two.get().reads(one.get())) {
      throw JobException.refused(
          "%s: the column '%s' is in %s by its GeoParquet metadata, but in %s by its type. Correct the file."
              .formatted(file, name, one.get().name(), two.get().name()));
    }
  }
}
