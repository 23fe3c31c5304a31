package io.zoneshift.jobs.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.format.WkbCodes;
import io.zoneshift.jobs.storage.Json;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Set;
import java.util.function.Predicate;

/** Turns a GeoJSON geometry into ISO WKB. */
final class GeoJsonGeometry {

  /** The members that hold a geometry's content. */
  static final Set<String> MEMBERS = Set.of("coordinates", "geometries");

  private static final int MAX_DEPTH = 32;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final ByteBuffer number =
      ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
  private final int dimension;

  private GeoJsonGeometry(int dimension) {
    this.dimension = dimension;
  }

  /**
   * What is no geometry stays its own text, which no reader takes for WKB and a reject then shows.
   */
  public static byte[] toWkb(JsonNode geometry) {
    int dimension = dimensionOf(geometry);
    GeoJsonGeometry writer = new GeoJsonGeometry(Math.max(2, dimension));
    return dimension <= 4 && writer.geometry(geometry, 0)
        ? writer.bytes.toByteArray()
        : geometry.toString().getBytes(UTF_8);
  }

  /** The length of the longest position in a geometry or a list. Foreign members don't count. */
  private static int dimensionOf(JsonNode content) {
    if (content.isObject()) {
      return Math.max(
          dimensionOf(content.path("coordinates")), dimensionOf(content.path("geometries")));
    }
    if (!content.path(0).isContainerNode()) {
      return content.size();
    }
    int longest = 0;
    for (JsonNode part : content) {
      longest = Math.max(longest, dimensionOf(part));
    }
    return longest;
  }

  private boolean geometry(JsonNode geometry, int depth) {
    int type = GeometryTypes.NAMES.indexOf(geometry.path("type").asText()) + 1;
    return type > 0
        && depth < MAX_DEPTH
        && typed(
            type, geometry.path(type == WkbCodes.COLLECTION ? "geometries" : "coordinates"), depth);
  }

  private boolean typed(int type, JsonNode content, int depth) {
    bytes.write(1);
    integer(GeometryTypes.isoCode(type, dimension >= 3, dimension == 4));
    return switch (type) {
      case WkbCodes.POINT ->
          (content.isArray() && content.isEmpty())
              ? position(Json.of(Collections.nCopies(dimension, Double.NaN)))
              : position(content);
      case WkbCodes.LINE -> each(content, this::position);
      case WkbCodes.POLYGON -> each(content, ring -> each(ring, this::position));
      case WkbCodes.COLLECTION -> each(content, member -> geometry(member, depth + 1));
      default -> each(content, member -> typed(type - WkbCodes.MULTI, member, depth));
    };
  }

  private boolean each(JsonNode array, Predicate<JsonNode> write) {
    integer(array.size());
    boolean sound = array.isArray();
    for (int i = 0; sound && i < array.size(); i++) {
      sound = write.test(array.get(i));
    }
    return sound;
  }

  /** One that lacks the height which others have gets NaN. */
  private boolean position(JsonNode position) {
    boolean sound = position.isArray() && position.size() >= 2;
    for (int i = 0; i < dimension; i++) {
      sound &= i >= position.size() || position.path(i).isNumber();
      bytes.write(
          number.putDouble(0, position.path(i).asDouble(Double.NaN)).array(), 0, Double.BYTES);
    }
    return sound && position.size() <= dimension;
  }

  private void integer(int value) {
    bytes.write(number.putInt(0, value).array(), 0, Integer.BYTES);
  }
}
