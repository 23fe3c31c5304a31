package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.WkbCodes;
import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;

/** Writes well-formed ISO WKB as GeoJSON geometries. For one thread. */
final class GeometryEncoder {
  // A Shapefile has a measure below this where there is none.
  private static final double NO_MEASURE = -1e38;

  private final JsonGenerator out;
  private final JsonValues values;
  private ByteBuffer wkb = ByteBuffer.allocate(0);
  private boolean hasZ;
  private boolean hasM;
  private long hash;

  GeometryEncoder(JsonGenerator out, JsonValues values) {
    this.out = out;
    this.values = values;
  }

  /**
   * Gives the hash of the coordinates that it wrote.
   *
   * @param source the GeoJSON geometry that it was made from, whose foreign members it keeps; or
   *     any node that is no object
   */
  long write(byte[] geometry, JsonNode source) throws IOException {
    wkb = ByteBuffer.wrap(geometry);
    hash = 0;
    geometry(source);
    return hash;
  }

  private void geometry(JsonNode source) throws IOException {
    int type = header();
    out.writeStartObject();
    out.writeStringField("type", GeometryTypes.NAMES.get(type - 1));
    if (type == WkbCodes.COLLECTION) {
      out.writeArrayFieldStart("geometries");
      for (int i = 0, count = wkb.getInt(); i < count; i++) {
        geometry(source.path("geometries").path(i));
      }
      out.writeEndArray();
    } else {
      out.writeFieldName("coordinates");
      coordinates(type);
    }
    for (Map.Entry<String, JsonNode> member :
        GeoJsonFeatures.foreignMembers(source, GeoJsonGeometry.MEMBERS).entrySet()) {
      out.writeFieldName(member.getKey());
      values.node(member.getValue(), member.getKey());
    }
    out.writeEndObject();
  }

  private int header() {
    int code = WkbCodes.read(wkb);
    int type = WkbCodes.typeOf(code);
    hasZ = WkbCodes.hasZ(code);
    hasM = WkbCodes.hasM(code);
    if (type > GeometryTypes.NAMES.size()) {
      throw JobException.refused(
          "The input has a %s, and GeoJSON has only points, straight lines and polygons. Write a .gpkg, which keeps it."
              .formatted(GeometryTypes.ISO_NAMES.get(type)));
    }
    return type;
  }

  private void coordinates(int type) throws IOException {
    if (type == WkbCodes.POINT) {
      position();
      return;
    }
    out.writeStartArray();
    for (int left = wkb.getInt(); left > 0; left--) {
      // A line is a list of points, and a polygon a list of lines. Only parts have headers.
      if (type > WkbCodes.POLYGON && header() != type - WkbCodes.MULTI) {
        throw JobException.refused(
            "The input has a %s with a part of another type, which GeoJSON can't hold."
                .formatted(GeometryTypes.NAMES.get(type - 1)));
      }
      coordinates(type > WkbCodes.POLYGON ? type - WkbCodes.MULTI : type - 1);
    }
    out.writeEndArray();
  }

  /** An empty point has NaN for all its coordinates, and a missing height is NaN too. */
  private void position() throws IOException {
    double east = wkb.getDouble();
    double north = wkb.getDouble();
    double height = hasZ ? wkb.getDouble() : Double.NaN;
    double measure = hasM ? wkb.getDouble() : Double.NaN;
    out.writeStartArray();
    if (!Double.isNaN(east)) {
      number(east);
      number(north);
      if (Double.isFinite(height)) {
        number(height);
      } else if (!Double.isNaN(height)) {
        values.notes().add("JSON has no infinity, so such heights were left out.");
      }
      if (measure > NO_MEASURE) {
        measure(measure, Double.isFinite(height));
      }
    }
    out.writeEndArray();
  }

  private void measure(double measure, boolean afterHeight) throws IOException {
    if (afterHeight && Double.isFinite(measure)) {
      number(measure);
      values.notes().add("A measure (M) is a position's fourth number, which most readers skip.");
    } else {
      values
          .notes()
          .add("GeoJSON has a place for a measure (M) only after a height, so some were left out.");
    }
  }

  private void number(double value) throws IOException {
    hash = Digest.mix(hash, Double.doubleToLongBits(value));
    out.writeNumber(JsonValues.digits(value));
  }
}
