package io.zoneshift.jobs.format.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geometry.Extent;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.spelling.ProjJsonWriter;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.ViaContext;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What GeoParquet's {@code geo} key says of a file's geometry columns. Immutable. */
record GeoMetadata(String json) implements Serializable {

  private static final String COLUMNS = "columns";
  private static final String ORIENTATION = "orientation";
  private static final String EPOCH = "epoch";
  private static final String COLLECTION_MEMBERS = "geojson_members";

  /** Refuses metadata that names no column. */
  private static GeoMetadata parse(String json, String file) {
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

  /**
   * That of some files, which must agree but for the zones of a layout of ours; null if they have
   * none.
   */
  static @Nullable GeoMetadata common(
      List<InputFile> files, List<Footer> footers, @Nullable Manifest writer) {
    List<@Nullable GeoMetadata> all = new ArrayList<>();
    for (InputFile file : files) {
      String json = footers.get(file.number()).geo();
      GeoMetadata own = json == null ? null : parse(json, file.shown());
      if (own != null && writer != null && writer.isByZones()) {
        for (String column :
            writer.positionColumns().stream().filter(own.columns()::contains).toList()) {
          own = own.withCrs(column, writer.definitions().get("to"));
        }
      }
      all.add(own);
      GeoMetadata first = all.get(0);
      if (!Objects.equals(first, own) && (first == null || own == null || !first.agreesWith(own))) {
        throw JobException.refused(
            "%s and %s differ in their geometry columns or in the CRS of one. Convert them one at a time."
                .formatted(files.get(0).shown(), file.shown()));
      }
    }
    return all.get(0);
  }

  private boolean agreesWith(GeoMetadata other) {
    return columns().equals(other.columns())
        && columns().stream()
            .allMatch(
                name -> {
                  GeometryColumn one = geometry(name);
                  GeometryColumn two = other.geometry(name);
                  return one.encoding().equals(two.encoding())
                      && one.spherical() == two.spherical()
                      && entry(name).path(EPOCH).asDouble()
                          == other.entry(name).path(EPOCH).asDouble()
                      && GeometryColumn.isSame(one.crs(), two.crs());
                });
  }

  /** That of an output; null if it has no geometry in WKB. */
  static @Nullable GeoMetadata ofOutput(OutputPlan plan, OutputColumns columns) {
    Layer layer = plan.layer();
    GeoMetadata before = layer instanceof ParquetLayer parquet ? parquet.geo() : null;
    if (before == null && !layer.geometries().isEmpty()) {
      GeometryColumn primary = layer.geometries().get(0);
      before = of(primary.name(), primary.crs(), layer.collectionMembers());
    }
    List<String> names = columns.names();
    before =
        before == null
            ? null
            : before
                .inProjJson()
                .renamed(
                    name ->
                        layer.names().contains(name)
                            ? names.get(layer.names().indexOf(name))
                            : name);
    GeoMetadata after = before;
    String target = columns.binaryGeometries().isEmpty() ? null : embedded(plan);
    for (OutputColumn column : columns.binaryGeometries()) {
      after =
          (after == null ? of(column.name(), null, List.of()) : after)
              .converted(
                  column.name(),
                  target,
                  plan.isAngle(0),
                  columns.covering(column.position()).orElse(null))
              .atEpoch(column.name(), plan.request().options().epoch());
    }
    for (OutputColumn copy : columns.all().subList(layer.names().size(), names.size())) {
      if (before != null
          && copy.source() >= 0
          && before.columns().contains(names.get(copy.source()))) {
        after = requireNonNull(after).withCopy(copy.name(), before, names.get(copy.source()));
      }
    }
    return after;
  }

  /** The target as PROJJSON. By zones, each file gets its own later. */
  private static @Nullable String embedded(OutputPlan plan) {
    boolean byZones =
        plan.layout() == Layout.ZONES
            && plan.request().target() instanceof ZonedCrs
            && !plan.hasSecretTarget();
    return byZones ? null : plan.embeddedCrs(ProjJsonWriter::write).orElse(null);
  }

  /** With PROJJSON, or another definition, as the CRS of a column. */
  GeoMetadata withCrs(String column, @Nullable String crs) {
    ObjectNode root = root();
    ((ObjectNode) root.path(COLUMNS).path(column))
        .set("crs", crs == null ? null : crs.startsWith("{") ? tree(crs) : Json.of(crs));
    return new GeoMetadata(root.toString());
  }

  /** With other names for the geometries and their coverings. */
  private GeoMetadata renamed(UnaryOperator<String> naming) {
    ObjectNode root = root().put("primary_column", naming.apply(primary()));
    ObjectNode entries = root.putObject(COLUMNS);
    for (String column : columns()) {
      JsonNode entry = entry(column);
      for (JsonNode side : entry.at("/covering/bbox")) {
        if (side instanceof ArrayNode path && path.path(0).isTextual()) {
          path.set(0, naming.apply(path.path(0).asText()));
        }
      }
      entries.set(naming.apply(column), entry);
    }
    return new GeoMetadata(root.toString());
  }

  /** For one column of WKB. The members stay text, so that long numbers keep their digits. */
  private static GeoMetadata of(String column, @Nullable String crs, List<String> members) {
    ObjectNode root = Json.object().put("version", "1.1.0").put("primary_column", column);
    ObjectNode entry = root.putObject(COLUMNS).putObject(column).put("encoding", "WKB");
    if (crs != null && !crs.equals(GeometryColumn.DEFAULT_CRS)) {
      entry.put("crs", crs);
    }
    return new GeoMetadata(
        (members.isEmpty() ? root : root.set(COLLECTION_MEMBERS, Json.of(members))).toString());
  }

  List<String> collectionMembers() {
    List<String> objects = new ArrayList<>();
    root().path(COLLECTION_MEMBERS).forEach(object -> objects.add(object.asText()));
    return objects;
  }

  /** The primary one first. */
  List<GeometryColumn> geometries() {
    return Stream.concat(Stream.of(primary()), columns().stream())
        .distinct()
        .map(this::geometry)
        .toList();
  }

  private GeometryColumn geometry(String name) {
    JsonNode entry = entry(name);
    JsonNode crs = entry.path("crs");
    return new GeometryColumn(
        name,
        entry.path("encoding").asText(GeometryColumn.WKB),
        crs.isMissingNode()
            ? GeometryColumn.DEFAULT_CRS
            : crs.isObject() ? crs.toString() : crs.textValue(),
        true,
        !entry.path("edges").asText("planar").equals("planar"),
        entry.at("/covering/bbox/xmin/0").textValue());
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

  private String primary() {
    return root().path("primary_column").asText();
  }

  private List<String> columns() {
    return root().path(COLUMNS).properties().stream()
        .filter(column -> column.getValue().isObject())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** With a column that is a copy of one that other metadata describes. */
  private GeoMetadata withCopy(String copy, GeoMetadata original, String column) {
    ObjectNode root = root();
    ObjectNode entry = (ObjectNode) original.entry(column);
    ((ObjectNode) root.path(COLUMNS)).set(copy, entry.without("covering"));
    return new GeoMetadata(root.toString());
  }

  /** With PROJJSON for each CRS that GeoJSON or an early GeoParquet gave as other text. */
  private GeoMetadata inProjJson() {
    ObjectNode root = root();
    for (JsonNode entry : root.path(COLUMNS)) {
      if (entry.path("crs").isTextual()) {
        GeometryColumn.systemOf(entry.path("crs").asText())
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
  private GeoMetadata converted(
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
      GeometryColumn.SIDES.forEach(side -> sides.putArray(side).add(covering).add(side));
    }
    return new GeoMetadata(root.toString());
  }

  /** With the epoch that the user gave, if any, which must be the one that the column had. */
  private GeoMetadata atEpoch(String column, @Nullable Double epoch) {
    if (epoch == null) {
      return this;
    }
    ObjectNode root = root();
    JsonNode stated = ((ObjectNode) root.path(COLUMNS).path(column)).replace(EPOCH, Json.of(epoch));
    if (stated != null
        && stated.isNumber()
        && Math.abs(stated.asDouble() - epoch) > ViaContext.SAME_EPOCH) {
      throw JobException.refused(
          "The input says that its epoch is %s, but --epoch is %s. Give --epoch %1$s, or correct the file."
              .formatted(stated.asText(), Numbers.plain(epoch)));
    }
    return new GeoMetadata(root.toString());
  }

  /** For one file, whose WKB columns have these extents. */
  String forFile(Map<String, Extent> extents) {
    ObjectNode root = root();
    for (String column : columns()) {
      ObjectNode entry = (ObjectNode) root.path(COLUMNS).path(column);
      Extent extent = extents.get(column);
      entry.remove("bbox");
      entry.set("geometry_types", Json.of(extent == null ? List.of() : extent.types()));
      if (extent != null && !geometry(column).spherical()) {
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
