package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * GeoJSON, which states no columns: a scan of each file finds them, with their types and the CRS.
 * An output is one FeatureCollection.
 */
public final class GeoJsonDriver implements OutputDriver {
  private static final String GEOMETRY = GeoJsonMember.GEOMETRY;
  private static final String PROPERTIES = GeoJsonMember.PROPERTIES;
  // The sample is sized before the columns are known.
  private static final int ASSUMED_WIDTH = 50;
  // These endings promise compression, or a feature on each line.
  private static final Pattern OTHER_FORM =
      Pattern.compile("(?is).*\\.(gz|bz2|zst|xz|zip|geojson(l|s|seq)|nd(geo)?json|jsonl)");
  private static final String ID = "id";
  private static final Set<String> OF_FEATURE = Set.of(ID, GEOMETRY, PROPERTIES);
  private static final GeoJsonMember OWN_ID = new GeoJsonMember(GeoJsonMember.Owner.FEATURE, ID);

  /** What a pass over a file finds. */
  private record Contents(
      Map<GeoJsonMember, ValueKind> members,
      GeoJsonCrs crs,
      Set<String> collectionMembers,
      RowSample<JsonNode> sample)
      implements Serializable {}

  @Override
  public boolean recognises(Storage storage, Path file) throws IOException {
    try (InputStream in = storage.open(file)) {
      // Taken for text, a damaged one would be refused for a false reason.
      return file.getName().matches("(?is).*\\.geojson") || GeoJsonFeatures.recognises(in);
    }
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    String encoding = delivery.options().encoding();
    List<Contents> all =
        delivery.scan((storage, file, share) -> scan(storage, file, encoding, share));
    Map<GeoJsonMember, ValueKind> members = new LinkedHashMap<>();
    GeoJsonCrs crs = new GeoJsonCrs();
    for (Contents contents : all) {
      contents.members().forEach((member, kind) -> members.merge(member, kind, ValueKind::with));
      crs.addAll(contents.crs());
    }
    // Much GeoJSON is in other systems without saying so.
    String definition = Objects.requireNonNullElse(crs.named(), GeometryColumn.DEFAULT_CRS);
    boolean undefined = definition.equals(GeoJsonCrs.UNDEFINED);
    return new GeoJsonLayer(
        delivery.files(),
        encoding,
        members,
        List.of(
            new GeometryColumn(
                GEOMETRY,
                GeometryColumn.WKB,
                undefined ? null : definition,
                crs.named() != null && !undefined,
                false,
                null)),
        all.stream().flatMap(contents -> contents.collectionMembers().stream()).distinct().toList(),
        all.stream().map(contents -> contents.sample().offered()).toList(),
        all.stream().flatMap(contents -> contents.sample().rows().stream()).toList());
  }

  @Override
  public List<String> formats() {
    return List.of(GeoJsonLayer.FORMAT);
  }

  @Override
  public boolean claims(String output) {
    return output.matches("(?is).*\\.(geo)?json");
  }

  @Override
  public boolean needsDistinctNames(OutputPlan plan) {
    return !FeatureColumns.copiesFeatures(plan);
  }

  @Override
  public boolean needsGeometry() {
    return true;
  }

  @Override
  public boolean keepsCollectionMembers() {
    return true;
  }

  @Override
  public void requireWritableAs(InputFile file) {
    JobException.requireUsage(
        !OTHER_FORM.matcher(file.name()).matches(),
        "--format same keeps the name of %s, but GeoJSON is written as one uncompressed FeatureCollection. Unpack or rename it so that it ends in .geojson, or move it out of the tree and convert it alone."
            .formatted(file.shown()));
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    String name = plan.options().name();
    JobException.requireUsage(
        !OTHER_FORM.matcher(name).matches(),
        "GeoJSON is written as one uncompressed FeatureCollection, which the name %s belies. Convert to an --output that ends in .geojson."
            .formatted(name));
    return new GeoJsonSink(
        new Spool(staging),
        FeatureColumns.of(plan, columns),
        Uncheck.get(() -> CollectionHead.of(plan)));
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    return Optional.of("the output is GeoJSON");
  }

  /** The heads of a feature's members, and of its WKB in the place of its geometry. */
  private static JsonNode abridged(JsonNode feature) {
    byte[] wkb = GeoJsonGeometry.toWkb(feature.path(GEOMETRY));
    ObjectNode own = (ObjectNode) feature;
    own.remove(GEOMETRY);
    JsonNode properties = own.path(PROPERTIES).isObject() ? own.remove(PROPERTIES) : Json.object();
    for (JsonNode members : List.of(own, properties)) {
      members.fields().forEachRemaining(member -> member.setValue(headOf(member.getValue())));
    }
    own.putIfAbsent(PROPERTIES, properties);
    return own.put(GEOMETRY, Arrays.copyOf(wkb, Math.min(wkb.length, Feature.HEAD_BYTES)));
  }

  private static JsonNode headOf(JsonNode value) {
    return value.isTextual() || value.isContainerNode()
        ? TextNode.valueOf(
            StringUtils.left(
                value.isTextual() ? value.asText() : value.toString(), Feature.HEAD_BYTES))
        : value;
  }

  private static Contents scan(
      Storage storage, InputFile file, @Nullable String encoding, double share) throws IOException {
    RowSample<JsonNode> sample = new RowSample<>(share, ASSUMED_WIDTH);
    Map<GeoJsonMember, ValueKind> fields = new LinkedHashMap<>(Map.of(OWN_ID, ValueKind.NOTHING));
    try (InputStream in = storage.open(file.path())) {
      GeoJsonFeatures features = new GeoJsonFeatures(in, encoding);
      boolean ownIds = false;
      for (JsonNode feature; (feature = features.next()) != null; ) {
        if (!feature.path("type").asText().equals("Feature")) {
          throw new IOException(
              "its feature %d has the type '%s', where 'Feature' is expected"
                  .formatted(
                      sample.offered() + 1, StringUtils.left(feature.path("type").asText(), 40)));
        }
        ownIds |= feature.hasNonNull(ID) && !feature.path(ID).equals(feature.at("/properties/id"));
        for (GeoJsonMember field : fieldsOf(feature)) {
          fields.merge(field, ValueKind.of(field.in(feature)), ValueKind::with);
        }
        JsonNode own = feature;
        sample.offer(() -> abridged(own));
        if (fields.size() > Layer.MOST_COLUMNS) {
          throw new IOException("it has more than " + Layer.MOST_COLUMNS + " properties");
        }
      }
      if (!ownIds) {
        fields.remove(OWN_ID);
      }
      return new Contents(fields, features.crs(), features.collectionMembers(), sample);
    } catch (CharacterCodingException e) {
      throw JobException.refused(
          "%s line %d is not %s. Name its encoding with --encoding, such as windows-1251 or gbk."
              .formatted(
                  file.shown(),
                  GeoJsonFeatures.undecodedLine(storage.open(file.path()), encoding),
                  Objects.requireNonNullElse(encoding, "UTF-8")),
          e);
    } catch (JsonProcessingException e) {
      throw JobException.refused(
          file.shown()
              + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr())
              + " can't be read as GeoJSON: "
              + JobException.rootMessage(e),
          e);
    } catch (IOException e) {
      throw JobException.refused(
          file.shown() + " can't be read as GeoJSON: " + JobException.rootMessage(e), e);
    }
  }

  private static List<GeoJsonMember> fieldsOf(JsonNode feature) {
    List<GeoJsonMember> fields = new ArrayList<>(feature.has(ID) ? List.of(OWN_ID) : List.of());
    JsonNode properties = feature.path(PROPERTIES);
    properties
        .fieldNames()
        .forEachRemaining(
            name -> fields.add(new GeoJsonMember(GeoJsonMember.Owner.PROPERTIES, name)));
    // PHP writes no properties as an empty array.
    if (properties.isArray()
        ? !properties.isEmpty()
        : properties.isValueNode() && !properties.isNull()) {
      fields.add(new GeoJsonMember(GeoJsonMember.Owner.FEATURE, PROPERTIES));
    }
    GeoJsonFeatures.foreignMembers(feature, OF_FEATURE)
        .keySet()
        .forEach(name -> fields.add(new GeoJsonMember(GeoJsonMember.Owner.FEATURE, name)));
    GeoJsonFeatures.foreignMembers(feature.path(GEOMETRY), GeoJsonGeometry.MEMBERS)
        .keySet()
        .forEach(name -> fields.add(new GeoJsonMember(GeoJsonMember.Owner.GEOMETRY, name)));
    return fields;
  }
}
