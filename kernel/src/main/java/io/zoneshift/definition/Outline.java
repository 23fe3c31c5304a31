package io.zoneshift.definition;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the polygons of a file that bounds an area.
 *
 * @param crs a definition; null if the file names none
 */
public record Outline(List<Ring> rings, @Nullable String crs) {
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+);");
  private static final Pattern POLYGONS = Pattern.compile("(?i)POLYGON\\s*+(ZM?|M)?\\s*+\\(");
  // A shell follows a bracket, and a hole a comma.
  private static final Pattern WKT_RING = Pattern.compile("([(,])\\s*+\\(([^()]*+)\\)");
  private static final int MOST_DEPTH = 64;

  /** A shell or a hole, with east and north of each vertex in turn. */
  @SuppressWarnings("ArrayRecordComponent") // It is only passed on, and never compared.
  public record Ring(double[] coordinates, boolean hole) {}

  /** Reads GeoJSON, or polygons in WKT. */
  static Outline parse(String reference, String text) {
    return text.startsWith("{") ? ofGeoJson(JsonFields.parse(text, reference)) : ofWkt(text);
  }

  private static Outline ofWkt(String text) {
    List<Ring> rings = new ArrayList<>();
    boolean polygonsOnly =
        POLYGONS.matcher(text).find()
            && !text.toUpperCase(Locale.ROOT).matches("(?s).*(POINT|STRING|CURVE).*");
    for (Matcher ring = WKT_RING.matcher(text); polygonsOnly && ring.find(); ) {
      double[] coordinates =
          Stream.of(ring.group(2).split(",", -1))
              .flatMap(vertex -> Stream.of((vertex.strip() + " x").split("\\s+", -1)).limit(2))
              .mapToDouble(Outline::number)
              .toArray();
      rings.add(new Ring(coordinates, ring.group(1).equals(",")));
    }
    Matcher srid = SRID.matcher(text);
    return new Outline(rings, srid.find() ? "EPSG:" + srid.group(1) : null);
  }

  private static double number(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private static Outline ofGeoJson(JsonFields root) {
    List<Ring> rings = new ArrayList<>();
    try {
      addRings(root.json(), rings, 0);
    } catch (IllegalStateException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | UnsupportedOperationException e) {
      throw root.wrong("coordinates", "lists of positions");
    }
    return new Outline(
        rings, root.has("crs") ? root.object("crs").object("properties").text("name") : null);
  }

  private static void addRings(@Nullable JsonElement element, List<Ring> rings, int depth) {
    if (element instanceof JsonArray members && depth < MOST_DEPTH) {
      members.forEach(member -> addRings(member, rings, depth + 1));
    } else if (element instanceof JsonObject object) {
      Stream.of("features", "geometry", "geometries")
          .forEach(
              name -> addRings(depth < MOST_DEPTH ? object.get(name) : null, rings, depth + 1));
      String type = object.get("type") instanceof JsonPrimitive name ? name.getAsString() : "";
      if (object.get("coordinates") instanceof JsonArray parts && type.matches("(Multi)?Polygon")) {
        (type.equals("Polygon") ? List.<JsonElement>of(parts) : parts.asList())
            .forEach(polygon -> addPolygon(polygon.getAsJsonArray(), rings));
      }
    }
  }

  private static void addPolygon(JsonArray polygon, List<Ring> rings) {
    for (int i = 0; i < polygon.size(); i++) {
      double[] coordinates =
          polygon.get(i).getAsJsonArray().asList().stream()
              .flatMap(vertex -> vertex.getAsJsonArray().asList().subList(0, 2).stream())
              .mapToDouble(JsonElement::getAsDouble)
              .toArray();
      rings.add(new Ring(coordinates, i > 0));
    }
  }
}
