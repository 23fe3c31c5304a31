package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.SpoolPart;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the rows of one split as features, one to a line, with commas between them. */
final class FeatureEncoder implements Sink.SplitWriter {
  private static final String GEOMETRY = GeoJsonMember.GEOMETRY;
  private static final String PROPERTIES = GeoJsonMember.PROPERTIES;
  private static final JsonNode NONE = MissingNode.getInstance();

  private final FeatureColumns columns;
  private final SpoolPart part;
  private final JsonGenerator out;
  private final JsonValues values;
  private final GeometryEncoder geometries;
  private final List<JsonValues.CellEncoder> encoders;

  private long sum;

  FeatureEncoder(FeatureColumns columns, SpoolPart part) throws IOException {
    this.columns = columns;
    this.part = part;
    out = GeoJsonSink.generator(part.out());
    values = new JsonValues(out);
    geometries = new GeometryEncoder(out, values);
    encoders = columns.all().stream().map(this::encoderOf).toList();
  }

  private JsonValues.CellEncoder encoderOf(OutputColumn column) {
    return column.content() == OutputColumn.Content.GEOMETRY
        ? cell -> geometries.write((byte[]) cell, NONE)
        : values.encoderOf(column.field());
  }

  @Override
  public void write(Batch batch) throws IOException {
    part.count(batch);
    for (int row = 0; row < batch.size(); row++) {
      feature(
          batch, row, columns.copies() ? ((SourceFeatures) batch.origins()).feature(row) : NONE);
    }
  }

  /** The source's members keep their order, but for those that the move has made stale. */
  private void feature(Batch batch, int row, JsonNode source) throws IOException {
    out.writeStartObject();
    out.writeStringField("type", "Feature");
    for (Map.Entry<String, JsonNode> member :
        GeoJsonFeatures.foreignMembers(source, Set.of()).entrySet()) {
      switch (member.getKey()) {
        case PROPERTIES -> properties(batch, row, member.getValue());
        case GEOMETRY -> geometry(batch, row, member.getValue());
        default -> {
          out.writeFieldName(member.getKey());
          values.node(member.getValue(), member.getKey());
        }
      }
    }
    if (!source.has(PROPERTIES)) {
      properties(batch, row, NONE);
    }
    if (!source.has(GEOMETRY)) {
      geometry(batch, row, NONE);
    }
    out.writeEndObject();
  }

  private void geometry(Batch batch, int row, JsonNode source) throws IOException {
    out.writeFieldName(GEOMETRY);
    if (batch.columns().get(columns.geometry()).get(row) instanceof byte[] wkb) {
      sum += geometries.write(wkb, source);
    } else {
      out.writeNull();
    }
  }

  private void properties(Batch batch, int row, JsonNode source) throws IOException {
    out.writeFieldName(PROPERTIES);
    boolean vacant = source.isNull() || (source.isArray() && source.isEmpty());
    if (!source.isObject() && !source.isMissingNode() && (!vacant || columns.added().isEmpty())) {
      // What is no object stays as it is, and any new properties stand beside it.
      values.node(source, PROPERTIES);
      addedProperties(batch, row);
      return;
    }
    out.writeStartObject();
    for (Map.Entry<String, JsonNode> property : source.properties()) {
      String name = property.getKey();
      out.writeFieldName(columns.renamed().getOrDefault(name, name));
      Integer column = columns.replaced().get(name);
      if (column == null) {
        values.node(property.getValue(), name);
      } else {
        cell(batch, row, column);
      }
    }
    addedProperties(batch, row);
    out.writeEndObject();
  }

  private void addedProperties(Batch batch, int row) throws IOException {
    for (int column : columns.added()) {
      out.writeFieldName(columns.all().get(column).name());
      cell(batch, row, column);
    }
  }

  private void cell(Batch batch, int row, int column) throws IOException {
    Object cell = batch.columns().get(column).get(row);
    if (cell == null) {
      out.writeNull();
    } else {
      encoders.get(column).write(cell);
    }
  }

  @Override
  public Written commit() throws IOException {
    out.close();
    return part.commit(sum).withNotes(values.notes());
  }

  @Override
  public void close() throws IOException {
    try (part) {
      out.close();
    }
  }
}
