package io.zoneshift.jobs.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.storage.Json;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;

/** Turns a GeoJSON geometry into ISO WKB. */
final class GeoJsonGeometry {
  private static final int COLLECTION = 7;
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
    int dimension =
        geometry.findValues("coordinates").stream()
            .mapToInt(GeoJsonGeometry::dimensionOf)
            .max()
            .orElse(2);
    GeoJsonGeometry writer = new GeoJsonGeometry(Math.max(2, dimension));
    return dimension <= 4 && writer.geometry(geometry, 0)
        ? writer.bytes.toByteArray()
        : geometry.toString().getBytes(UTF_8);
  }

  private static int dimensionOf(JsonNode coordinates) {
    return coordinates.path(0).isArray()
        ? StreamSupport.stream(coordinates.spliterator(), false)
            .mapToInt(GeoJsonGeometry::dimensionOf)
            .max()
            .orElse(0)
        : coordinates.size();
  }

  private boolean geometry(JsonNode geometry, int depth) {
    int type = GeometryTypes.NAMES.indexOf(geometry.path("type").asText()) + 1;
    return type > 0
        && depth < MAX_DEPTH
        && typed(type, geometry.path(type == COLLECTION ? "geometries" : "coordinates"), depth);
  }

  private boolean typed(int type, JsonNode content, int depth) {
    bytes.write(1);
    integer(type + (dimension == 4 ? 3000 : dimension == 3 ? 1000 : 0));
    return switch (type) {
      case 1 ->
          (content.isArray() && content.isEmpty())
              ? position(Json.of(Collections.nCopies(dimension, Double.NaN)))
              : position(content);
      case 2 -> each(content, this::position);
      case 3 -> each(content, ring -> each(ring, this::position));
      case COLLECTION -> each(content, member -> geometry(member, depth + 1));
      default -> each(content, member -> typed(type - 3, member, depth));
    };
  }

  private boolean each(JsonNode array, Predicate<JsonNode> write) {
    integer(array.size());
    return array.isArray() && StreamSupport.stream(array.spliterator(), false).allMatch(write);
  }

  /** One that lacks the height which others have gets NaN. */
  private boolean position(JsonNode position) {
    for (int i = 0; i < dimension; i++) {
      bytes.write(
          number.putDouble(0, position.path(i).asDouble(Double.NaN)).array(), 0, Double.BYTES);
    }
    return position.isArray()
        && position.size() >= 2
        && StreamSupport.stream(position.spliterator(), false).allMatch(JsonNode::isNumber);
  }

  private void integer(int value) {
    bytes.write(number.putInt(0, value).array(), 0, Integer.BYTES);
  }
}
