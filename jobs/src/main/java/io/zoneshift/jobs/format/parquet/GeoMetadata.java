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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds GeoParquet's {@code geo} key, with what only the schema says of a file's geometry columns,
 * and derives an output's from an input's. Immutable.
 */
record GeoMetadata(String json) implements Serializable {

  static final String COLUMNS = "columns";
  static final String EDGES = "edges";
  static final String ALGORITHM = "algorithm";

  /** The member of a column's entry that holds what the schema says. It is never written. */
  static final String STORAGE = "zoneshift_storage";

  /** In that, the axes of a GeoArrow column. */
  static final String AXES = "axes";

  /** In that, whether its coordinates share one leaf. */
  static final String INTERLEAVED = "interleaved";

  /** In that, Parquet's own type; with its CRS as it was stored, for as long as that holds. */
  static final String TYPE = "type";

  private static final String VERSION = "1.1.0";
  private static final String ORIENTATION = "orientation";
  private static final String EPOCH = "epoch";
  private static final String COLLECTION_MEMBERS = "geojson_members";

  /**
   * That of some files, which must agree but for the zones of a layout of ours; null if they have
   * none. It has the GeoJSON members of them all.
   */
  static @Nullable GeoMetadata common(
      List<InputFile> files, List<Footer> footers, @Nullable Manifest writer) {
    List<@Nullable GeoMetadata> all = new ArrayList<>();
    for (InputFile file : files) {
      GeoMetadata own = footers.get(file.number()).geo();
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
    GeoMetadata first = all.get(0);
    List<String> members =
        all.stream()
            .flatMap(own -> own == null ? Stream.<String>empty() : own.collectionMembers().stream())
            .distinct()
            .toList();
    return first == null || members.equals(first.collectionMembers())
        ? first
        : new GeoMetadata(first.root().set(COLLECTION_MEMBERS, Json.of(members)).toString());
  }

  private boolean agreesWith(GeoMetadata other) {
    return columns().equals(other.columns())
        && columns().stream()
            .allMatch(
                name -> {
                  GeometryColumn one = geometry(name);
                  GeometryColumn two = other.geometry(name);
                  return one.encoding().equals(two.encoding())
                      && arrow(name).equals(other.arrow(name))
                      && one.spherical() == two.spherical()
                      && entry(name).path(EPOCH).asDouble()
                          == other.entry(name).path(EPOCH).asDouble()
                      && GeometryColumn.isSame(one.crs(), two.crs());
                });
  }

  /** That of the input, with the output's names; null if it describes no geometry. */
  private static @Nullable GeoMetadata ofInput(OutputPlan plan, List<String> names) {
    Layer layer = plan.layer();
    GeoMetadata own = layer instanceof ParquetLayer parquet ? parquet.geo() : null;
    if (own == null && !layer.geometries().isEmpty()) {
      GeometryColumn primary = layer.geometries().get(0);
      own = of(primary.name(), provenCrs(primary, plan), layer.collectionMembers());
    }
    List<String> old = layer.names();
    return own == null
        ? null
        : own.inProjJson()
            .renamed(name -> old.contains(name) ? names.get(old.indexOf(name)) : name);
  }

  /** Null where {@code --from} has overruled the default of a file that names none. */
  private static @Nullable String provenCrs(GeometryColumn column, OutputPlan plan) {
    boolean overruled =
        !column.binding()
            && plan.convertedColumns().contains(plan.layer().names().indexOf(column.name()))
            && GeometryColumn.systemOf(column.crs())
                .filter(plan.request().source()::reads)
                .isEmpty();
    return overruled ? null : column.crs();
  }

  /** That of an output; null if it has no geometry in WKB. */
  static @Nullable GeoMetadata ofOutput(OutputPlan plan, OutputColumns columns) {
    Layer layer = plan.layer();
    List<String> names = columns.names();
    GeoMetadata before = ofInput(plan, names);
    for (String column : before == null ? List.<String>of() : before.columns()) {
      if (requireNonNull(before).entry(column).path(STORAGE).path(INTERLEAVED).asBoolean()) {
        plan.notes()
            .accept(
                "The coordinates of '%s' were interleaved, and are now separate, as GeoParquet wants them."
                    .formatted(column));
      }
    }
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
    forgetStoredCrs(root.path(COLUMNS).path(column));
    return new GeoMetadata(root.toString());
  }

  private static void forgetStoredCrs(JsonNode entry) {
    if (entry.path(STORAGE).path(TYPE) instanceof ObjectNode type) {
      type.removeAll();
    }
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
    ObjectNode root = root(column);
    ObjectNode entry = root.putObject(COLUMNS).putObject(column).put("encoding", "WKB");
    // With no member at all, an unknown CRS would pass for the default.
    if (!GeometryColumn.DEFAULT_CRS.equals(crs)) {
      entry.put("crs", crs);
    }
    return new GeoMetadata(
        (members.isEmpty() ? root : root.set(COLLECTION_MEMBERS, Json.of(members))).toString());
  }

  /** The beginning of new metadata. */
  static ObjectNode root(String primary) {
    return Json.object().put("version", VERSION).put("primary_column", primary);
  }

  /** Empty unless the column has one of GeoArrow's encodings. */
  Optional<GeoArrow> arrow(String column) {
    JsonNode entry = entry(column);
    return Optional.ofNullable(entry.path(STORAGE).path(AXES).textValue())
        .map(
            axes ->
                new GeoArrow(GeoArrow.typeOf(entry.path("encoding").asText()).orElseThrow(), axes));
  }

  /** The columns that have one. */
  Map<String, GeoArrow> arrows() {
    Map<String, GeoArrow> arrows = new LinkedHashMap<>();
    columns().forEach(column -> arrow(column).ifPresent(own -> arrows.put(column, own)));
    return arrows;
  }

  /** The columns that have Parquet's own type. */
  Map<String, GeospatialType> types() {
    Map<String, GeospatialType> types = new LinkedHashMap<>();
    for (String column : columns()) {
      JsonNode entry = entry(column);
      if (entry.path(STORAGE).has(TYPE)) {
        String algorithm = entry.path(ALGORITHM).asText(GeospatialType.SPHERICAL);
        types.put(
            column,
            new GeospatialType(crsOfType(entry), geometry(column).spherical() ? algorithm : null));
      }
    }
    return types;
  }

  private static @Nullable String crsOfType(JsonNode entry) {
    JsonNode stored = entry.path(STORAGE).path(TYPE).path("crs");
    if (!stored.isMissingNode()) {
      return stored.textValue();
    }
    JsonNode crs = entry.path("crs");
    String code = crs.at("/id/authority").asText() + ":" + crs.at("/id/code").asText();
    return code.equals(GeometryColumn.DEFAULT_CRS)
        ? null
        : crs.isObject() ? crs.toString() : GeospatialType.UNKNOWN_CRS;
  }

  /** The definition that a {@code crs} member holds. */
  static @Nullable String textOf(JsonNode crs) {
    return crs.isObject() ? crs.toString() : crs.textValue();
  }

  List<String> collectionMembers() {
    List<String> objects = new ArrayList<>();
    root().path(COLLECTION_MEMBERS).forEach(object -> objects.add(object.asText()));
    return objects;
  }

  /** As batches hold them, the primary one first. */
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
        entry.path(STORAGE).has(AXES)
            ? GeometryColumn.WKB
            : entry.path("encoding").asText(GeometryColumn.WKB),
        crs.isMissingNode() ? GeometryColumn.DEFAULT_CRS : textOf(crs),
        true,
        !entry.path(EDGES).asText("planar").equals("planar"),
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
    ObjectNode root = root();
    if (!root.path("version").asText().startsWith("2.") || types().isEmpty()) {
      root.put("version", VERSION);
    }
    ObjectNode entry = ((ObjectNode) root.path(COLUMNS)).putObject(column).put("encoding", "WKB");
    entry.set("crs", crs == null ? null : tree(crs));
    arrow(column).ifPresent(own -> entry.put("encoding", own.encoding()));
    List<String> kept = new ArrayList<>(List.of(ORIENTATION, EPOCH, STORAGE));
    kept.addAll(angular ? List.of(EDGES, ALGORITHM) : List.of());
    for (String key : kept) {
      if (entry(column).has(key)) {
        entry.set(key, entry(column).path(key));
      }
    }
    forgetStoredCrs(entry);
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
      entry.remove(List.of("bbox", STORAGE));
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
