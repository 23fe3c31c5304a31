package io.zoneshift.jobs.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.encoding.Decoding;
import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.storage.Gzip;
import io.zoneshift.jobs.storage.Json;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the features of a GeoJSON text one at a time, whether they are in a collection or follow
 * each other.
 */
final class GeoJsonFeatures {
  static final String FEATURES = "features";

  // Python writes NaN, although JSON has none.
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();
  // It stands before each text of a sequence, by RFC 8142.
  private static final char RECORD_SEPARATOR = 0x1E;
  // The members that GeoJSON defines. Any other is foreign.
  private static final Set<String> OF_ALL = Set.of("type", "bbox", "crs");

  private final Budget text;
  private final JsonParser parser;
  private final GeoJsonCrs crs = new GeoJsonCrs();
  private final Set<String> collectionMembers = new LinkedHashSet<>();
  private ObjectNode top = Json.object();
  private boolean inCollection;
  private boolean inheritsCrs;

  /** The text is in the encoding that its byte order mark names, else in the given one or UTF-8. */
  public GeoJsonFeatures(InputStream file, @Nullable String encoding) throws IOException {
    text = new Budget(Gzip.contentOf(file));
    parser = JSON.createParser(decoded(text, encoding));
  }

  private static Reader decoded(InputStream bytes, @Nullable String encoding) throws IOException {
    Reader text = Decoding.reader(bytes, encoding == null ? UTF_8 : Charset.forName(encoding));
    return new FilterReader(text) {
      private char last = '\n';

      @Override
      public int read(char[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        // Only at the start of a line, so that one inside a string is still refused.
        for (int i = offset; i < offset + count; i++) {
          target[i] = target[i] == RECORD_SEPARATOR && last == '\n' ? ' ' : target[i];
          last = target[i];
        }
        return count;
      }
    };
  }

  /** A JSON text, whose numbers keep their digits. */
  static JsonNode parse(String text) throws IOException {
    try (JsonParser parser = JSON.createParser(text)) {
      return parser.nextToken() == null ? Json.object() : JsonDigits.tree(parser);
    }
  }

  /** The first line that does not decode, which the parser can't tell since it reads ahead. */
  public static long undecodedLine(InputStream file, @Nullable String encoding) throws IOException {
    long line = 1;
    try (Reader text = decoded(Gzip.contentOf(file), encoding)) {
      for (int sign; (sign = text.read()) >= 0; ) {
        line += sign == '\n' ? 1 : 0;
      }
      throw new IOException("it changed while it was read");
    } catch (CharacterCodingException found) {
      return line;
    }
  }

  /** Whether a file begins as a JSON object does. */
  public static boolean recognises(InputStream file) {
    try (JsonParser head = JSON.createParser(decoded(Gzip.contentOf(file), "ISO-8859-1"))) {
      return head.nextToken() == JsonToken.START_OBJECT && head.nextToken() == JsonToken.FIELD_NAME;
    } catch (IOException notJson) {
      return false;
    }
  }

  /** The next feature; null at the end. */
  public @Nullable JsonNode next() throws IOException {
    text.left = Feature.MAX_SIZE / 4;
    for (JsonToken token; (token = parser.nextToken()) != null; ) {
      if (inCollection) {
        inCollection = token != JsonToken.END_ARRAY;
        if (inCollection) {
          JsonNode feature = JsonDigits.tree(parser);
          inheritsCrs |= !crs.addNamedIn(feature) && feature.hasNonNull("geometry");
          return feature;
        }
      } else if (token == JsonToken.START_OBJECT) {
        top = Json.object();
        inheritsCrs = false;
      } else if (token == JsonToken.FIELD_NAME) {
        member(parser.currentName());
      } else if (token != JsonToken.END_OBJECT) {
        throw new IOException("it holds something else than objects");
      } else if (top.has(FEATURES)) {
        endCollection();
      } else {
        return lone();
      }
    }
    return null;
  }

  private void member(String name) throws IOException {
    inCollection = parser.nextToken() == JsonToken.START_ARRAY && name.equals(FEATURES);
    if (name.equals(FEATURES) && !inCollection) {
      throw new IOException("its features are no array");
    }
    top.set(name, inCollection ? Json.object() : JsonDigits.tree(parser));
  }

  /** Only now is its CRS known, as that member may follow the features. */
  private void endCollection() {
    if (!crs.addNamedIn(top) && inheritsCrs) {
      crs.addUnnamed();
    }
    Map<String, JsonNode> members = foreignMembers(top, Set.of(FEATURES));
    if (!members.isEmpty()) {
      collectionMembers.add(Json.object().setAll(members).toString());
    }
  }

  /** A feature or a geometry that is in no collection. */
  private JsonNode lone() {
    JsonNode feature =
        top.has("geometry") || top.path("type").asText().equals("Feature")
            ? top
            : Json.object().put("type", "Feature").set("geometry", top);
    if (!crs.addNamedIn(feature) && feature.hasNonNull("geometry")) {
      crs.addUnnamed();
    }
    return feature;
  }

  /** The members of an object that GeoJSON defines neither for all objects nor for its type. */
  public static Map<String, JsonNode> foreignMembers(JsonNode object, Set<String> defined) {
    Map<String, JsonNode> members = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> member : object.properties()) {
      if (!OF_ALL.contains(member.getKey()) && !defined.contains(member.getKey())) {
        members.put(member.getKey(), member.getValue());
      }
    }
    return members;
  }

  /** How many characters have been read. */
  long position() {
    return parser.currentLocation().getCharOffset();
  }

  /** The CRS of the geometries, as far as the text has been read. */
  public GeoJsonCrs crs() {
    return crs;
  }

  /** For each collection that has been read and has foreign members, those as a JSON object. */
  public Set<String> collectionMembers() {
    return collectionMembers;
  }

  /** Stops a feature that would fill the heap. */
  private static final class Budget extends java.io.FilterInputStream {
    long left;

    Budget(InputStream in) {
      super(in);
      left = Long.MAX_VALUE;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (left < 0) {
        throw new IOException("a feature is over 16 MB");
      }
      int count = super.read(target, offset, length);
      left -= count;
      return count;
    }
  }
}
