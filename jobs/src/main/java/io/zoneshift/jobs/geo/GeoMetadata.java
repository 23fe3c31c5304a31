package io.zoneshift.jobs.geo;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geometry.Extent;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Json;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.ProjJsonWriter;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What GeoParquet's {@code geo} key says of a file's geometry columns. Immutable. */
public record GeoMetadata(String json) implements Serializable {
  /** What both GeoParquet and GeoJSON mean where they name no CRS. */
  public static final String DEFAULT_CRS = "OGC:CRS84";

  /** The fields of a covering, in the order of a bounding box. */
  public static final List<String> SIDES = List.of("xmin", "ymin", "xmax", "ymax");

  private static final String COLUMNS = "columns";
  private static final String ORIENTATION = "orientation";
  private static final String EPOCH = "epoch";
  private static final String COLLECTION_MEMBERS = "geojson_members";

  /** Refuses metadata that names no column. */
  public static GeoMetadata parse(String json, String file) {
    GeoMetadata metadata = new GeoMetadata(json);
    try {
      if (Json.parse(json).isObject() && metadata.columns().contains(metadata.primary())) {
        return metadata;
      }
    } catch (JsonProcessingException e) {
      throw JobException.refused(file + " has GeoParquet metadata that is not JSON.", e);
    }
    throw JobException.refused(
        file + " has GeoParquet metadata that does not describe its primary_column.");
  }

  /** For one column of WKB. A CRS of null is the default one. */
  public static GeoMetadata of(String column, @Nullable String crs) {
    ObjectNode root = Json.object().put("version", "1.1.0").put("primary_column", column);
    ObjectNode entry = root.putObject(COLUMNS).putObject(column).put("encoding", "WKB");
    if (crs != null) {
      entry.put("crs", crs);
    }
    return new GeoMetadata(root.toString());
  }

  /** With the foreign members of GeoJSON's collections, each collection's as a JSON object. */
  public GeoMetadata withCollectionMembers(Collection<String> objects) {
    ObjectNode root = root();
    // As text, so that long numbers keep their digits.
    return objects.isEmpty()
        ? this
        : new GeoMetadata(root.set(COLLECTION_MEMBERS, Json.of(objects)).toString());
  }

  /** The names of those members. */
  public List<String> collectionMembers() {
    Set<String> names = new LinkedHashSet<>();
    root()
        .path(COLLECTION_MEMBERS)
        .forEach(object -> tree(object.asText()).fieldNames().forEachRemaining(names::add));
    return List.copyOf(names);
  }

  private ObjectNode root() {
    return (ObjectNode) tree(json);
  }

  private static JsonNode tree(String text) {
    try {
      return Json.parse(text);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("It was parsed before.", e);
    }
  }

  private JsonNode entry(String column) {
    return root().path(COLUMNS).path(column);
  }

  public String primary() {
    return root().path("primary_column").asText();
  }

  public List<String> columns() {
    return root().path(COLUMNS).properties().stream()
        .filter(column -> column.getValue().isObject())
        .map(Map.Entry::getKey)
        .toList();
  }

  public String encoding(String column) {
    return entry(column).path("encoding").asText("WKB");
  }

  /** Whether a column's CRS is written down, and no default. */
  public boolean statesCrs(String column) {
    return entry(column).has("crs");
  }

  /** A definition of a column's CRS; empty if it is unknown. */
  public Optional<String> crs(String column) {
    JsonNode crs = entry(column).path("crs");
    return crs.isNull() || !columns().contains(column)
        ? Optional.empty()
        : Optional.of(
            crs.isMissingNode() ? DEFAULT_CRS : crs.isTextual() ? crs.asText() : crs.toString());
  }

  public boolean hasSphericalEdges(String column) {
    return !entry(column).path("edges").asText("planar").equals("planar");
  }

  /** The column that holds each row's bounding box. */
  public Optional<String> covering(String column) {
    return Optional.of(entry(column).at("/covering/bbox/xmin/0"))
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText);
  }

  /** Whether another file's columns mean the same. */
  public boolean agreesWith(GeoMetadata other) {
    return columns().equals(other.columns())
        && columns().stream()
            .allMatch(
                column ->
                    encoding(column).equals(other.encoding(column))
                        && hasSphericalEdges(column) == other.hasSphericalEdges(column)
                        && entry(column).path(EPOCH).asDouble()
                            == other.entry(column).path(EPOCH).asDouble()
                        && isSame(crs(column), other.crs(column)));
  }

  static boolean isSame(Optional<String> one, Optional<String> other) {
    return one.equals(other)
        || one.flatMap(GeoMetadata::served)
            .filter(crs -> other.flatMap(GeoMetadata::served).equals(Optional.of(crs)))
            .isPresent();
  }

  private static Optional<ReferenceSystem> served(String definition) {
    try {
      return Optional.of(CrsParser.parse(definition));
    } catch (DefinitionException notServed) {
      return Optional.empty();
    }
  }

  /** With a column that is a copy of one that other metadata describes. */
  public GeoMetadata withCopy(String copy, GeoMetadata original, String column) {
    ObjectNode root = root();
    ObjectNode entry = (ObjectNode) original.entry(column);
    ((ObjectNode) root.path(COLUMNS)).set(copy, entry.without("covering"));
    return new GeoMetadata(root.toString());
  }

  /** With PROJJSON for each CRS that GeoJSON or an early GeoParquet gave as other text. */
  public GeoMetadata inProjJson() {
    ObjectNode root = root();
    for (JsonNode entry : root.path(COLUMNS)) {
      if (entry.path("crs").isTextual()) {
        served(entry.path("crs").asText())
            .flatMap(ProjJsonWriter::write)
            .ifPresent(crs -> ((ObjectNode) entry).set("crs", tree(crs)));
      }
    }
    return new GeoMetadata(root.toString());
  }

  /**
   * With nothing left of what a column's entry said of its old CRS.
   *
   * @param crs PROJJSON, or null for an unknown CRS
   * @param angular whether edges can still be spherical
   */
  public GeoMetadata converted(
      String column, @Nullable String crs, boolean angular, @Nullable String covering) {
    ObjectNode root = root().put("version", "1.1.0");
    ObjectNode entry = ((ObjectNode) root.path(COLUMNS)).putObject(column).put("encoding", "WKB");
    entry.set("crs", crs == null ? null : tree(crs));
    for (String key :
        angular ? List.of(ORIENTATION, EPOCH, "edges") : List.of(ORIENTATION, EPOCH)) {
      if (entry(column).has(key)) {
        entry.set(key, entry(column).path(key));
      }
    }
    if (covering != null) {
      ObjectNode sides = entry.putObject("covering").putObject("bbox");
      SIDES.forEach(side -> sides.putArray(side).add(covering).add(side));
    }
    return new GeoMetadata(root.toString());
  }

  /** For one file, whose WKB columns have these extents. */
  public String forFile(Map<String, Extent> extents) {
    ObjectNode root = root();
    for (String column : columns()) {
      ObjectNode entry = (ObjectNode) root.path(COLUMNS).path(column);
      Extent extent = extents.get(column);
      entry.remove("bbox");
      entry.set("geometry_types", Json.of(extent == null ? List.of() : extent.types()));
      if (extent != null && !hasSphericalEdges(column)) {
        extent.box().ifPresent(box -> entry.set("bbox", Json.of(box)));
        // A target with one axis reversed turns every ring round.
        if (!extent.isCounterclockwise()) {
          entry.remove(ORIENTATION);
        }
      }
    }
    return root.toString();
  }
}
