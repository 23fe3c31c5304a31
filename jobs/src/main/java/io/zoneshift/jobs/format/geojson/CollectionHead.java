package io.zoneshift.jobs.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.spelling.ProjJsonWriter;
import io.zoneshift.spelling.WktWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Writes what a FeatureCollection has before its features: its name, CRS and foreign members. */
final class CollectionHead {
  private static final String URN = "urn:ogc:def:crs";

  private CollectionHead() {}

  static String of(OutputPlan plan) throws IOException {
    ObjectNode head = Json.object().put("type", "FeatureCollection");
    plan.layer().name().ifPresent(name -> head.put("name", name));
    addMembers(plan, head);
    Optional.ofNullable(plan.options().layer()).ifPresent(name -> head.put("name", name));
    if (!isDefault(plan.request().target())) {
      head.putObject("crs").put("type", "name").putObject("properties").put("name", crsName(plan));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = GeoJsonSink.generator(bytes)) {
      JsonValues values = new JsonValues(out);
      out.writeStartObject();
      for (Map.Entry<String, JsonNode> member : head.properties()) {
        out.writeFieldName(member.getKey());
        values.node(member.getValue(), member.getKey());
      }
      out.writeArrayFieldStart(GeoJsonFeatures.FEATURES);
      out.flush();
      values.notes().forEach(plan.notes());
      return bytes.toString(UTF_8) + "\n";
    }
  }

  private static void addMembers(OutputPlan plan, ObjectNode head) throws IOException {
    Set<String> differing = new LinkedHashSet<>();
    for (String collection : plan.layer().collectionMembers()) {
      GeoJsonFeatures.foreignMembers(
              GeoJsonFeatures.parse(collection), Set.of(GeoJsonFeatures.FEATURES))
          .forEach(
              (name, value) -> {
                JsonNode first = head.putIfAbsent(name, value);
                if (first != null && !first.equals(value)) {
                  differing.add(name);
                }
              });
    }
    for (String name : differing) {
      plan.notes().accept("The input's collections differ in '" + name + "'; the first is kept.");
    }
  }

  /** Whether it is what GeoJSON means where it names no CRS. */
  private static boolean isDefault(ReferenceSystem crs) {
    return crs instanceof GeographicCrs geographic
        && geographic.degreesPerUnit() == 1
        && crs.datum().code() == Datum.WGS84
        && crs.datum().heights() == null;
  }

  private static String crsName(OutputPlan plan) {
    Optional<String> name = plan.embeddedCrs(crs -> urnOf(crs).or(() -> WktWriter.iso(crs)));
    if (name.filter(text -> !text.startsWith(URN)).isPresent()) {
      plan.notes()
          .accept(
              "The target has no EPSG code, so the 'crs' member holds its WKT. GDAL and QGIS read that; other programs may take the coordinates for WGS 84.");
    }
    return name.orElse(GeoJsonCrs.UNDEFINED);
  }

  private static Optional<String> urnOf(ReferenceSystem crs) {
    OptionalInt code = ProjJsonWriter.codeOf(crs);
    if (code.isPresent()) {
      return Optional.of(URN + ":EPSG::" + code.getAsInt());
    }
    VerticalCrs heights = crs.datum().heights();
    if (heights == null) {
      return Optional.of(crs.spelling())
          .filter(spelling -> spelling.matches("ESRI:\\d+"))
          .map(spelling -> URN + ":" + spelling.replace(":", "::"));
    }
    return ProjJsonWriter.horizontalCodeOf(crs).stream()
        .filter(part -> heights.code() > 0)
        .mapToObj(part -> URN + ",crs:EPSG::" + part + ",crs:EPSG::" + heights.code())
        .findFirst();
  }
}
